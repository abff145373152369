package tandem.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tandem.report.page.Gallery;
import tandem.report.plot.Drawing;
import tandem.report.plot.Style;
import tandem.report.plot.Svg;
import tandem.results.Rows;

class ReportTest {
  private static final String SWEEP =
      """
      model: ar1-gain
      times: {every: 1, count: 20}
      methods:
        - {filter: rpf, particles: [100, 1000], c: [0.001, 0.01, 0.1]}
        - {filter: bpf}
      """;
  private static final String THREE =
      """
      model: ar1-gain
      times: {every: 1, count: 20}
      methods:
        - {filter: bpf, label: ant}
        - {filter: rpf, label: bee}
        - {filter: apf, label: cow}
      """;

  @TempDir Path work;

  private MadeUpResults three() throws IOException {
    MadeUpResults results = new MadeUpResults(work, THREE);
    results.error = config -> Map.of("ant", 3.0, "bee", 1.0, "cow", 2.0).get(config.label());
    return results;
  }

  private static String words(String html) {
    return html.replaceAll("(?s)<svg.*?</svg>", "")
        .replaceAll("</t[dh]>", "|")
        .replaceAll("<[^>]*>", "");
  }

  @Test
  void opensWithTheRankingAndItsVerdicts() throws IOException {
    MadeUpResults results = three();
    results.pValues.put("cow", 0.4);
    results.seconds = config -> config.label().equals("cow") ? 2 : 8;
    results.coverage = config -> config.label().equals("ant") ? 0.5 : 0.95;

    assertThat(words(results.report()))
        .containsSubsequence(
            "Use bee. The next, cow, has 2 times the error of bee, in 0.25 times the CPU time.",
            "Undecided against the first: cow. Distrust ant, which is overconfident.",
            "1|bee|best|1.00 ± 0.10|",
            "2|cow|tied: undecided|",
            "3|ant|worse, overconfident|3.00 ± 0.30|3|-|0.500 ± 0.010|",
            "Accuracy against CPU time",
            "tandem run study.yaml",
            "Abacus",
            "observe y");
    assertThat(results.files.get("summary.tex"))
        .contains("$1$ & bee & $1.00 \\pm 0.10$ & $1$ & -- & $0.950 \\pm 0.010$");
    assertThat(results.files.get("ranking.csv").lines().skip(1))
        .first()
        .asString()
        .contains(",1,", ",bee,", ",scaled_mse,1,0.1,")
        .endsWith(",10,0,best,1,,,,best,,");
  }

  @Test
  void warningsOfATenthOfTheRunsComeFirstAndASoundStudyHasNone() throws IOException {
    MadeUpResults results = three();
    assertThat(results.report()).doesNotContain("Warning:");
    assertThat(results.files.get("warnings.csv")).isEqualTo("scenario,config,label,kind,message\n");

    String bee = results.plan.configs().get(1).id();
    results.runWarnings.add(new Rows.RunWarning(bee, 7, "r-hat", "R-hat is <3>."));
    results.runWarnings.add(new Rows.RunWarning(bee, 9, "r-hat", "R-hat is 2."));
    String message = "R-hat is <3>. (Replicate 7. This kind arose in 2 of 10 runs.)";
    assertThat(words(results.report()))
        .containsSubsequence(
            "Warning: bee: R-hat is &lt;3&gt;.", "bee ranks first, but has a warning");
    assertThat(results.files.get("warnings.csv"))
        .endsWith("default," + bee + ",bee,r-hat," + message + "\n");
  }

  @Test
  void sweepHasEveryFigureAndStandsAlone() throws IOException {
    MadeUpResults results = new MadeUpResults(work, SWEEP);
    String page = results.report();

    assertThat(results.figures())
        .map(name -> name.replaceAll("figures/|(?<=trace-.pf).*|\\.svg", ""))
        .containsExactlyInAnyOrder(
            "cost",
            "sweep-c",
            "sweep-particles",
            "grid-rpf",
            "coverage",
            "ranks",
            "estimates",
            "mse",
            "trace-rpf",
            "trace-bpf",
            "diagnostics");
    assertThat(page)
        .doesNotContain("<script", "src=", "http:", "url(", "could not be drawn")
        .doesNotContainPattern("<(svg|g|path)[^>]* id=");
    assertThat(Svg.parse(results.files.get("figures/sweep-c.svg")).texts())
        .contains(
            "c",
            "0.001",
            "parameter error",
            "95% coverage",
            "rpf particles=100",
            "rpf particles=1000");
    for (String name : List.of("cost", "coverage", "ranks", "estimates", "mse", "trace-bpf")) {
      assertThat(results.files.get("figures/" + name + ".svg"))
          .as(name)
          .contains(Style.ofMethod(1).colour());
    }
    Map<String, String> first = new TreeMap<>(results.files);
    results.report();
    assertThat(results.files).isEqualTo(first);
  }

  @Test
  void realDataShowsForecastsAgainstTheData() throws IOException {
    Files.writeString(work.resolve("flow.csv"), "t,y\n1,5\n2,6\n3,4\n");
    MadeUpResults results =
        new MadeUpResults(
            work, "model: ar1-gain\ndata: {file: flow.csv, time: t}\nmethods: [{filter: bpf}]");
    assertThat(words(results.report()))
        .contains(
            "log-likelihood",
            "Forecast MSE over time",
            "from a file, 3 rows",
            "tandem fit study.yaml --method bpf");
    assertThat(Svg.parse(results.files.get("figures/trace-bpf.svg")).texts()).contains("y", "data");
  }

  @Test
  void outputOfAStateIsNotPooledWithTheParameters() throws IOException {
    Files.writeString(
        work.resolve("own.model"),
        "state x = 0\nnext x ~ normal(x, 1)\nobserve y ~ normal(x, 1)\noutput twice = 2 * x\n");
    MadeUpResults results =
        new MadeUpResults(work, "model: own.model\ntimes: {every: 1, count: 3}\nmethods: [bpf]");
    assertThat(results.report()).contains("Rank histograms of the states");
  }

  @Test
  void fitCommandGivesTheSettingsThatABudgetChose() throws IOException {
    Files.writeString(work.resolve("flow.csv"), "t,y\n1,5\n2,6\n3,4\n");
    MadeUpResults results =
        new MadeUpResults(work, "model: ar1-gain\ndata: flow.csv\nbudget: 1s\nmethods: [rpf]");
    assertThat(words(results.report()))
        .containsPattern(
            "fit study.yaml --method \\S+rpf ess_threshold=1 particles=10000 resampling=systematic");
  }

  @Test
  void sweptConstantIsDrawnAcrossScenarios() throws IOException {
    MadeUpResults results =
        new MadeUpResults(
            work,
            "model: lorenz63\nset: {sigma: [1/2, 2, 8]}\ntimes: {every: 0.1, count: 20}\nmethods: [{filter: bpf}]");
    results.rowsOfTrace = 0;
    assertThat(words(results.report())).contains("Ranked first: bpf (3 of 3 scenarios)");
    assertThat(Svg.parse(results.files.get("figures/scenarios-sweep-sigma.svg")).texts())
        .contains("sigma", "1/2", "2", "8");
  }

  @Test
  void failedRunsAreCountedBesideEveryFigureThatLacksThem() throws IOException {
    MadeUpResults results = three();
    results.failures.putAll(Map.of("bee", 3, "cow", 10));
    String page = results.report();

    assertThat(words(page))
        .contains(
            "Use ant.", "13 runs like this", "&lt;particles&gt; are lost", "bee (3); cow (10)");
    for (String name : results.figures()) {
      String texts = String.join(" ", Svg.parse(results.files.get(name)).texts());
      assertThat(texts.contains("bee, 3 of 10")).as(name).isEqualTo(!name.contains("trace-ant"));
      assertThat(texts.contains("cow, 10 of 10")).as(name).isEqualTo(!name.contains("trace-"));
    }
    assertThat(page.split("bee, 3 of 10", -1)).hasSize(results.figures().size());
  }

  @Test
  void studyWithNoGoodRunStillHasAPage() throws IOException {
    MadeUpResults results = three();
    results.failures.putAll(Map.of("ant", 10, "bee", 10, "cow", 10));
    assertThat(words(results.report()))
        .contains("no score to rank by", "30 failed")
        .doesNotContain("could not be drawn");
    assertThat(results.figures()).isEmpty();
  }

  @Test
  void valuesThatAreNotFiniteAreLeftOutAndSaidToBe() throws IOException {
    MadeUpResults results = new MadeUpResults(work, SWEEP);
    results.error =
        config ->
            Map.of("0.001", Double.POSITIVE_INFINITY, "0.01", Double.NaN, "0.1", 1e307)
                .getOrDefault(config.settings().getOrDefault("c", ""), 0.0);
    assertThat(results.report())
        .contains("Infinite values are not drawn")
        .doesNotContain("could not be drawn", "NaN");
    assertThat(results.files.get("summary.csv")).contains("scaled_mse,Infinity,", "scaled_mse,,,");
    assertThat(results.files.get("summary.tex")).contains("$\\infty$");
  }

  @Test
  void batchMethodIsAmongTheEstimatesOnlyAndARunawaySquashesNoOther() throws IOException {
    MadeUpResults results = new MadeUpResults(work, THREE + "  - {filter: pmmh, label: dog}\n");
    results.error = config -> config.label().equals("dog") ? 1e6 : 1;
    results.rowsOfTrace = 0;
    assertThat(results.report())
        .contains("Batch methods have no values over time", "off the scale");
    assertThat(Svg.parse(results.files.get("figures/estimates.svg")).texts())
        .contains("dog", "1000000 to 1000000", "4");
    assertThat(results.files.get("figures/mse.svg")).contains("cow").doesNotContain("dog");
  }

  @Test
  void tablesSurviveAFailureToDraw() throws IOException {
    MadeUpResults results = three();
    Gallery gallery =
        new Gallery(
            panels -> {
              if (panels.size() > 1) {
                throw new NoClassDefFoundError("paint");
              }
              return new Drawing(panels);
            });
    Report.write(results, gallery);
    assertThat(words(results.files.get(Report.PAGE)))
        .contains("1|bee|", "“MSE over time” could not be drawn");
    assertThat(results.files)
        .containsKeys("summary.csv", "summary.tex", "figures/cost.svg")
        .doesNotContainKey("figures/mse.svg");
    assertThat(gallery.troubles()).isNotEmpty().allMatch(trouble -> trouble.contains("paint"));
  }

  @Test
  void rebuildingRemovesOnlyItsOwnStaleFigures() throws IOException {
    MadeUpResults results = three();
    results.files.put(
        Report.PAGE, "<a href=\"figures/old.svg\">SVG</a> <a href=\"figures/../manifest.svg\">");
    List.of("figures/old.svg", "figures/mine.svg", "figures/../manifest.svg", Report.NOTEBOOK)
        .forEach(name -> results.files.put(name, "earlier"));
    results.report();
    assertThat(results.files)
        .doesNotContainKey("figures/old.svg")
        .containsKeys("figures/mine.svg", "figures/../manifest.svg")
        .containsEntry(Report.NOTEBOOK, "earlier");
    assertThat(Gallery.filesOf(results.files.get(Report.PAGE))).contains("figures/cost.svg");
  }

  @Test
  void notebookDrawsASweepFromTheReportsOwnFiles() throws Exception {
    MadeUpResults results = new MadeUpResults(work, SWEEP);
    results.report();
    // As after if2, which gives no intervals.
    results.files.compute(
        "summary.csv", (name, text) -> text.replaceAll(".*,final_q\\d+,.*\n", ""));
    for (String name : List.of("summary.csv", "ranking.csv", Report.NOTEBOOK)) {
      Files.writeString(work.resolve(name), results.files.get(name));
    }
    new ObjectMapper().writeValue(work.resolve("manifest.json").toFile(), results.manifest());
    // The cost, the two swept settings, and the estimates.
    assertThat(Notebooks.figuresDrawnBy(work.resolve(Report.NOTEBOOK))).isEqualTo(4);
  }

  @Test
  void notebookHasProseAndCodeInTheFormatOfVersionFour() throws IOException {
    JsonNode notebook = new ObjectMapper().readTree(Notebook.text());
    assertThat(notebook.get("nbformat").asInt()).isEqualTo(4);
    assertThat(notebook.findValuesAsText("id")).doesNotHaveDuplicates();
    assertThat(notebook.at("/cells/0/source/0").asText()).isEqualTo("# Your own analysis\n");
    assertThat(notebook.at("/cells/1/source").toString()).contains("read_parquet");
    assertThat(notebook.get("cells"))
        .allMatch(
            cell ->
                cell.get("cell_type").asText().equals("code")
                    == (cell.has("outputs") && cell.has("execution_count")));
  }
}
