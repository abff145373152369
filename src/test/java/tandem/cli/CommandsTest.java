package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.filter.Catalog;
import tandem.model.ModelFile;

/** The commands that start no Spark, and the mistakes that stop the others before it. */
class CommandsTest {
  private static final String STUDY =
      """
      name: small
      replicates: 3
      model: local-level
      times: {every: 1, count: 4}
      methods:
        - {filter: bpf, particles: [10, 20]}
      """;

  @TempDir Path work;

  private Path study(String text) throws IOException {
    return Files.writeString(work.resolve("study.yaml"), text);
  }

  @Test
  void checkListsThePlan() throws IOException {
    Invocation check = Invocation.of("check", study(STUDY));
    assertThat(check.status()).isZero();
    assertThat(check.out())
        .contains("2 configs × 3 replicates = 6 runs", "bpf particles=10", "bpf particles=20");
  }

  @ParameterizedTest
  @CsvSource({"check", "run", "simulate"})
  void mistakeInAStudyIsOneLineAndStatusTwo(String command) throws IOException {
    Path study = study(STUDY.replace("particles", "particels"));
    Invocation result = Invocation.of(command, study);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).hasLineCount(1).startsWith(study + ":6:").contains("'particles'");
    assertThat(result.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          chek STUDY                          | check
          run                                 | STUDY
          run STUDY --replicates 0            | at least 1
          run STUDY --budget-share 2          | at most 1
          run STUDY --replicates many         | not an int
          run STUDY --jars absent.jar         | no such jar
          run STUDY --jars STUDY              | not a jar
          run STUDY --driver-memory 1g        | spark-submit
          simulate STUDY --replicate -1       | from 0
          simulate STUDY --scenario defualt   | default
          replay STUDY.absent --config a      | no results
          filters bfp                         | bpf
          models lorenz36                     | lorenz63
          """)
  void mistakeInACommandIsStatusTwo(String line, String hint) throws IOException {
    String study = study(STUDY).toString();
    Object[] words =
        Arrays.stream(line.split(" ", -1)).map(word -> word.replace("STUDY", study)).toArray();
    Invocation result = Invocation.of(words);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(hint).doesNotContain("\tat ");
  }

  @Test
  void simulatedFileReadsBackAsData() throws IOException {
    Path csv = work.resolve("new/data.csv");
    assertThat(
            Invocation.of("simulate", study(STUDY), "--replicate", 2, "--out", csv.toUri())
                .status())
        .isZero();
    assertThat(csv)
        .content()
        .isEqualTo(Invocation.of("simulate", study(STUDY), "--replicate", 2).out());
    assertThat(csv).content().isNotEqualTo(Invocation.of("simulate", study(STUDY)).out());
    Path real = study(STUDY.replaceFirst("times: .*", "data: {file: new/data.csv, start: 0}"));
    assertThat(Invocation.of("check", real).out()).contains("4 data rows");
  }

  @Test
  void listsNameEveryFilterAndModel() {
    String filters = Invocation.of("filters").out();
    Catalog.methods()
        .forEach((id, method) -> assertThat(filters).contains(id + ": " + method.summary()));
    assertThat(Invocation.of("filters", "bpf").out()).containsPattern("particles +10000");
    assertThat(Invocation.of("models").out()).contains(ModelFile.builtInNames());
    assertThat(Invocation.of("models", "lorenz63").out()).contains("drift x1");
  }

  @Test
  void helpIsStatusZeroAndNoCommandIsNot() {
    assertThat(Invocation.of("--help").status()).isZero();
    assertThat(Invocation.of("run", "--help").out()).contains("--replicates");
    assertThat(Invocation.of().status()).isEqualTo(2);
  }
}
