package tandem.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import tandem.report.plot.Markup;
import tandem.report.plot.Svg;

/** Names and labels stay text in every format. */
class HostileTextTest {
  private static final String SCRIPT = "</text><script>x(\"&\")</script>";
  private static final String FORMULA = "=1+1;@SUM(A1),\"q\"";
  private static final String TEX = "../\\input{x}$_%#^~&σ";

  private static MadeUpResults results;

  @BeforeAll
  static void report(@TempDir Path work) throws IOException {
    String study =
        """
        name: '%1$s'
        model: ar1-gain
        times: {every: 1, count: 20}
        scenarios: {'-%1$s': {}, '%3$s': {}}
        methods:
          - {filter: bpf, label: '%1$s'}
          - {filter: rpf, label: '%2$s', c: [0.1, 1]}
          - {filter: apf, label: '%3$s'}
        """;
    results = new MadeUpResults(work, study.formatted(SCRIPT, FORMULA, TEX));
    results.failures.put(SCRIPT, 1);
    results.report();
  }

  @Test
  void inThePage() {
    assertThat(results.files.get(Report.PAGE))
        .contains("&lt;/text&gt;&lt;script&gt;x(&quot;&amp;&quot;)")
        .doesNotContain("<script", "x(\"", "could not be drawn");
  }

  @Test
  void inFiguresAndTheirNames() {
    assertThat(results.figures())
        .hasSizeGreaterThan(15)
        .allMatch(name -> name.matches("figures/[a-z0-9-]{1,80}\\.svg"));
    for (String name : results.figures()) {
      Svg svg = Svg.parse(results.files.get(name));
      assertThat(svg.elements("*"))
          .map(Element::getTagName)
          .isSubsetOf("svg", "title", "rect", "g", "path", "text");
      if (name.endsWith("cost.svg") || name.endsWith("estimates.svg")) {
        assertThat(svg.texts()).contains(SCRIPT, TEX);
      }
    }
  }

  @Test
  void inCsv() {
    for (String name : List.of("summary.csv", "ranking.csv")) {
      List<String[]> rows =
          new CsvParser(new CsvParserSettings())
              .parseAll(new StringReader(results.files.get(name)));
      assertThat(rows).allMatch(row -> row.length == rows.get(0).length);
      assertThat(rows.stream().flatMap(Arrays::stream))
          .contains(SCRIPT, TEX, "'-" + SCRIPT, "'=1+1;'@SUM(A1),\"q\" c=1")
          .noneMatch(cell -> cell != null && cell.matches("[=+@-].*"));
    }
  }

  @Test
  void inLatex() {
    assertThat(results.files.get("summary.tex"))
        .contains(
            "../\\textbackslash{}input\\{x\\}\\$\\_\\%\\#\\textasciicircum{}\\textasciitilde{}\\&$\\sigma$")
        .doesNotContain("\\input", "<");
  }

  @Test
  void notebookHoldsNone() {
    assertThat(results.files.get(Report.NOTEBOOK)).doesNotContain("<script", "SUM", "input{");
  }

  @Test
  void controlCharactersAndHalvesOfPairsBecomeSpaces() {
    String text = "a\0b\nc" + (char) 0xD800 + "d" + (char) 0x202E + "e😀";
    assertThat(Markup.escape(text)).isEqualTo("a b c d e😀");
    assertThat(Latex.text("a\n\n%")).isEqualTo("a  \\%");
    assertThat(Markup.shorten("😀".repeat(20), 7)).isEqualTo("😀😀…😀😀😀😀");
  }
}
