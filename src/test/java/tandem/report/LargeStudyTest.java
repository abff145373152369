package tandem.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page stays small, and says what it leaves out. */
class LargeStudyTest {
  private static final int LARGEST_PAGE = 10_000_000;

  @TempDir Path work;

  private static MadeUpResults wide(Path work) throws IOException {
    String study =
        """
        model: lorenz96
        times: {every: 0.05, count: 20000}
        set: {F: "uniform(6, 10)"}
        methods:
          - {filter: rpf, particles: %s, c: %s}
          - {filter: bpf, particles: %s}
        """;
    MadeUpResults results =
        new MadeUpResults(work, study.formatted(hundreds(10), hundreds(16), hundreds(40)));
    results.rowsOfTrace = 20_000;
    return results;
  }

  private static MadeUpResults many(Path work) throws IOException {
    Files.writeString(
        work.resolve("sites.csv"),
        IntStream.range(0, 3000)
            .mapToObj(row -> "site%s,%s,%s\n".formatted(row / 3, row % 3, row))
            .collect(Collectors.joining("", "site,t,y\n", "")));
    return new MadeUpResults(
        work,
        "model: ar1-gain\ndata: {file: sites.csv, time: t, series: site}\nmethods: [{filter: bpf}, {filter: rpf}]");
  }

  private static String hundreds(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(index -> 100 * index).toList().toString();
  }

  @Test
  void twoHundredConfigsFortyStatesAndTwentyThousandTimes() throws IOException {
    MadeUpResults results = wide(work);
    String page = results.report();
    System.out.println("The wide study's page has " + page.getBytes(UTF_8).length + " bytes.");

    assertThat(page.getBytes(UTF_8).length).isLessThan(LARGEST_PAGE);
    assertThat(page)
        .contains(
            "6 of 200 configs",
            "24 of 200 configs",
            "6 of 41 variables",
            "One time in 67 is drawn, of 20,000")
        .doesNotContain("could not be drawn");
    assertThat(results.plan.configs()).allMatch(config -> page.contains(config.id()));
    assertThat(results.reported.scenarios.get(0).ranked.get(0).traces.values())
        .hasSize(7)
        .allMatch(rows -> rows.size() == 299 && rows.get(298).time() == 298 * 67);
  }

  @Test
  void aThousandSeries() throws IOException {
    MadeUpResults results = many(work);
    String page = results.report();
    System.out.println(
        "The page of a thousand series has " + page.getBytes(UTF_8).length + " bytes.");

    assertThat(page.getBytes(UTF_8).length).isLessThan(LARGEST_PAGE);
    assertThat(page)
        .contains("site999", "first 6 scenarios have figures", "ranking.csv ranks all 1,000");
    assertThat(results.files.get("ranking.csv").lines()).hasSize(2001);
  }
}
