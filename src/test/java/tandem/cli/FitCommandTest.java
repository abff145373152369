package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
  private static final String MODEL =
      """
      param q ~ uniform(0.1, 2)
      state x ~ normal(0, 3)
      next x ~ normal(x, q)
      observe y ~ normal(x, 1)
      output variance = q^2
      output twice = 2 * x
      """;
  private static final String DATA = "t,y\n1,0.5\n2,1.7\n3,\n4,2.1\n5,4\n6,3.2\n";

  @TempDir Path work;

  @Test
  void theFilesHaveTheirColumnsAndTheSameNumbersOnAnyThreads() throws IOException {
    Invocation fit = fit(MODEL, DATA, "--ahead", 2, "--threads", 1);
    assertThat(fit.status()).as(fit.err()).isZero();
    assertThat(fit.out())
        .contains("variance", "97.5%", "Log evidence", "fit.html")
        .doesNotContain("Warning");
    assertThat(column("parameters.csv", "variable")).containsExactly("q", "variance");
    assertThat(lines("draws.csv")).hasSize(4001).startsWith("q,variance");
    assertThat(numbers("draws.csv", "variance")[7])
        .isCloseTo(Math.pow(numbers("draws.csv", "q")[7], 2), within(1e-12));
    assertThat(lines("states.csv").get(0))
        .startsWith("time,variable,mean,sd,q025,q975,filtered_mean,filtered_sd");
    double[] means = numbers("states.csv", "mean");
    assertThat(means).hasSize(12);
    assertThat(means[6 + 2]).isCloseTo(2 * means[2], within(0.05));
    assertThat(column("forecast.csv", "variable"))
        .containsExactly("x", "x", "twice", "twice", "y", "y");
    assertThat(column("forecast.csv", "time")).startsWith("7", "8");
    assertThat(Files.readString(work.resolve("out/fit.html")))
        .contains("Posteriors over their priors", "Smoothed states", "Does the model fit?")
        .doesNotContain("could not be drawn", "<script", "://");

    List<String> names = List.of("draws.csv", "states.csv", "forecast.csv");
    List<List<String>> first = names.stream().map(this::lines).toList();
    assertThat(fit(MODEL, DATA, "--ahead", 2, "--threads", 3).status()).isZero();
    assertThat(names.stream().map(this::lines).toList()).isEqualTo(first);
  }

  @Test
  void aMethodSaysWhatItCannotGive() throws IOException {
    Invocation redrawn = fit(MODEL, DATA, "--method", "gpf particles=2000");
    assertThat(redrawn.out()).contains("Warning: gpf cannot smooth");
    assertThat(column("states.csv", "mean")).containsOnly("");
    assertThat(column("states.csv", "filtered_mean")).doesNotContain("");

    Invocation maximum = fit(MODEL, DATA, "--method", "if2 iterations=10 starts=2", "--ahead", 1);
    assertThat(maximum.out())
        .as(maximum.err())
        .contains("Log-likelihood at the estimate", "no draws");
    assertThat(column("parameters.csv", "sd")).containsOnly("");
    assertThat(column("states.csv", "mean")).doesNotContain("");
    assertThat(column("forecast.csv", "sd")).hasSize(3).doesNotContain("");
    assertThat(work.resolve("out/draws.csv")).as("left by the fit before").doesNotExist();

    assertThat(fit(MODEL, DATA, "--method", "bpf particles=30").out())
        .contains("paths have collapsed", "Independent runs disagree");
  }

  @Test
  void aStudyGivesItsLabelsAndEachOfItsSeries() throws IOException {
    Files.writeString(work.resolve("m.model"), MODEL);
    Files.writeString(work.resolve("d.csv"), "site,t,y\n<b>,1,1\n<b>,2,2\n../b,1,5\n../b,2,6\n");
    Path study =
        Files.writeString(
            work.resolve("s.yaml"),
            """
            model: m.model
            data: {file: d.csv, series: site}
            set: {q: 1}
            reference: smc2
            methods: [{filter: ekf, inflation: [1, 2]}]
            """);
    Invocation fit =
        Invocation.of(
            "fit", study, "--method", "ekf inflation=2", "--out", "file:" + work.resolve("out"));
    assertThat(fit.status()).as(fit.err()).isZero();
    // The first row leaves a variance of 0.9, which is inflated to 3.6 and then gains 1.
    assertThat(numbers("b/states.csv", "filtered_sd")[1])
        .isCloseTo(Math.sqrt(4.6 / 5.6), within(1e-9));
    assertThat(numbers("b-2/states.csv", "filtered_mean")[0]).isCloseTo(4.5, within(1e-9));
    assertThat(Files.readString(work.resolve("out/fit.html")))
        .contains("b-2/fit.html", "&lt;b&gt;");

    Invocation mistaken =
        Invocation.of("fit", study, "--method", "efk", "--out", work.resolve("out"));
    assertThat(mistaken.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(mistaken.err()).contains("--method", "ekf");
  }

  @Test
  void futureInputsAreAskedForAndThenUsed() throws IOException {
    String model = "input rain\nstate x = 0\nnext x = x + rain\nobserve y ~ normal(x, 1)\n";
    String data = "t,y,rain\n1,0,1\n2,1,2\n";
    Invocation refused = fit(model, data, "--ahead", 2);
    assertThat(refused.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(refused.err()).contains("future values of the input rain", "Add 2 rows");
    assertThat(work.resolve("out")).doesNotExist();

    assertThat(fit(model, data + "3,,10\n4,,0\n", "--ahead", 2).status()).isZero();
    assertThat(column("forecast.csv", "mean")).startsWith("3", "13");
  }

  @Test
  void someoneElsesFolderIsLeftAlone() throws IOException {
    Path theirs = Files.createDirectory(work.resolve("out")).resolve("parameters.csv");
    Files.writeString(theirs, "mine");
    Invocation fit = fit(MODEL, DATA);
    assertThat(fit.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(fit.err()).contains("left alone", "--out");
    assertThat(theirs).hasContent("mine");
    assertThat(work.resolve("out").toFile().list()).hasSize(1);
  }

  @Test
  void mistakesAndFailuresAreExplainedAsInARun() throws IOException {
    Invocation mistake = fit(MODEL, DATA.replace("2.1", "two"));
    assertThat(mistake.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(mistake.err()).contains("d.csv:5", "two");

    Invocation huge = fit(MODEL, DATA, "--method", "bpf particles=900000000");
    assertThat(huge.status()).isEqualTo(Main.BAD_INPUT);
    assertThat(huge.err()).contains("--no-smoothing");

    Invocation failure =
        fit("state x ~ normal(-9, 1)\nnext x = sqrt(x)\nobserve y ~ normal(x, 1)", DATA);
    assertThat(failure.status()).isEqualTo(Main.FAILED);
    assertThat(failure.err()).contains("t = 2", "sqrt");
    assertThat(work.resolve("out")).doesNotExist();
  }

  private Invocation fit(String model, String data, Object... options) throws IOException {
    List<Object> words =
        List.of(
            "fit",
            Files.writeString(work.resolve("m.model"), model),
            Files.writeString(work.resolve("d.csv"), data),
            "--out",
            work.resolve("out"));
    return Invocation.of(Stream.concat(words.stream(), Stream.of(options)).toArray());
  }

  private List<String> lines(String file) {
    try {
      return Files.readAllLines(work.resolve("out").resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> column(String file, String name) {
    List<String> lines = lines(file);
    int place = List.of(lines.get(0).split(",", -1)).indexOf(name);
    return lines.stream().skip(1).map(line -> line.split(",", -1)[place]).toList();
  }

  private double[] numbers(String file, String name) {
    return column(file, name).stream().mapToDouble(Double::parseDouble).toArray();
  }
}
