package tandem.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tandem.input.InputException;
import tandem.input.Storage;
import tandem.input.Warning;
import tandem.study.plan.Config;
import tandem.study.plan.Plan;
import tandem.study.reading.StudyReader;
import tandem.study.run.RunResult;
import tandem.study.run.Runner;

/**
 * A study whose comments say what it must give, run with no Spark.
 *
 * <pre>
 * # expect: LABEL | VARIABLE | METRIC = VALUE ± TOLERANCE    the mean, in every scenario
 * # or warning: WORD                                         may stand in for those values
 * # expect: warning or refusal: WORD
 * # expect: failure: WORD                                    in the message of every run
 * </pre>
 */
public final class Case {
  private static final Pattern VALUE =
      Pattern.compile("# expect: (.+) \\| (.+) \\| (.+) = (\\S+) ± (\\S+)");

  private final List<String> comments;
  private final Map<Config, List<RunResult>> runs = new LinkedHashMap<>();
  private final List<String> doubts = new ArrayList<>();

  private Case(Path study) throws IOException {
    comments = Files.readAllLines(study).stream().filter(line -> line.startsWith("# ")).toList();
    try {
      Plan plan = plan(study);
      List<Warning> warnings = new ArrayList<>();
      plan.warnings().forEach(known -> warnings.add(known.warning()));
      for (Config config : plan.configs()) {
        List<RunResult> results =
            IntStream.range(0, plan.replicates()).mapToObj(r -> run(plan, config, r)).toList();
        runs.put(config, results);
        results.forEach(result -> warnings.addAll(result.warnings()));
      }
      warnings.forEach(warning -> doubts.add(warning.message()));
    } catch (InputException refusal) {
      if (words("# expect: warning or refusal: ").isEmpty()) {
        throw refusal;
      }
      doubts.add(refusal.getMessage());
    }
  }

  /** Checks each of the named studies. */
  public static void main(String[] studies) {
    for (String study : studies) {
      try {
        System.out.println("holds: " + study + " " + check(Path.of(study)));
      } catch (AssertionError | IOException | InputException failure) {
        System.out.println("FAILS: " + study + " " + failure.getMessage());
      }
    }
  }

  public static Plan plan(Path study) {
    return StudyReader.read(study.toString(), Storage.local());
  }

  /** One run, with no warm-up and no trace. */
  public static RunResult run(Plan plan, Config config, int replicate) {
    try {
      return Runner.run(config, replicate, plan.options().withoutWarmUp().withTraces(0));
    } catch (InterruptedException interrupted) {
      throw new AssertionError(interrupted);
    }
  }

  /** Holds the study to its comments, and gives its warnings. */
  static List<String> check(Path study) throws IOException {
    Case one = new Case(study);
    List<String> doubted = one.words("# expect: warning or refusal: ");
    List<String> causes = one.words("# expect: failure: ");
    List<Matcher> values =
        one.comments.stream().map(VALUE::matcher).filter(Matcher::matches).toList();
    assertThat(doubted.size() + causes.size() + values.size())
        .as("expectations that were understood")
        .isPositive()
        .isEqualTo(one.words("# expect: ").size());
    doubted.forEach(word -> assertThat(one.doubts).anyMatch(doubt -> doubt.contains(word), word));
    for (String cause : causes) {
      assertThat(one.runs.values().stream().flatMap(List::stream).map(RunResult::message))
          .isNotEmpty()
          .allMatch(message -> message.contains(cause), cause);
    }
    if (one.words("# or warning: ").stream().noneMatch(String.join(" ", one.doubts)::contains)) {
      values.forEach(one::checkValue);
    }
    return one.doubts;
  }

  private void checkValue(Matcher line) {
    List<Config> configs =
        runs.keySet().stream().filter(c -> c.label().equals(line.group(1))).toList();
    assertThat(configs).as(line.group()).isNotEmpty();
    for (Config config : configs) {
      assertThat(runs.get(config)).extracting(RunResult::message).containsOnly("");
      double mean =
          runs.get(config).stream()
              .flatMap(run -> run.scores().stream())
              .filter(s -> s.variable().equals(line.group(2)) && s.metric().equals(line.group(3)))
              .mapToDouble(score -> score.value())
              .average()
              .orElse(Double.NaN);
      assertThat(mean)
          .as(line.group())
          .isCloseTo(Double.parseDouble(line.group(4)), within(Double.parseDouble(line.group(5))));
    }
  }

  private List<String> words(String opening) {
    return comments.stream()
        .filter(line -> line.startsWith(opening))
        .map(line -> line.substring(opening.length()))
        .toList();
  }
}
