package tandem.report.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

class DrawingTest {
  private static final Style BLUE = Style.ofMethod(0);

  private static String sheet(Panel panel) {
    return new Drawing(List.of(panel)).sheet("title", List.of(), List.of());
  }

  private static double place(Svg svg, String label, String coordinate) {
    Element text =
        svg.elements("text").stream()
            .filter(one -> one.getTextContent().equals(label))
            .findFirst()
            .orElseThrow();
    return Double.parseDouble(text.getAttribute(coordinate));
  }

  private static String outline(Svg svg) {
    return svg.elements("path").stream()
        .filter(path -> path.getAttribute("stroke").equals(BLUE.colour()))
        .findFirst()
        .orElseThrow()
        .getAttribute("d");
  }

  @Test
  void lineRunsBetweenTheTicksOfItsValues() {
    Panel panel =
        new Panel(
            "", Axis.suited("x").including(0.001, 10), Axis.linear("y").including(1900, 2000));
    panel.line(new double[] {0.01, 1}, new double[] {1920, 1980}, BLUE, 0.7);
    Svg svg = Svg.parse(sheet(panel));

    String[] tenths = outline(svg).substring(1).split("[l ]|(?=-)", -1);
    assertThat(Double.parseDouble(tenths[0]) / 10).isCloseTo(place(svg, "0.01", "x"), within(0.11));
    assertThat(Double.parseDouble(tenths[2]) / 10)
        .isCloseTo(2 * (place(svg, "10", "x") - place(svg, "1", "x")), within(0.31));
    assertThat(Double.parseDouble(tenths[3]) / 10)
        .isCloseTo(place(svg, "1980", "y") - place(svg, "1920", "y"), within(0.21));
  }

  @Test
  void lineBreaksWhereAValueIsNotFinite() {
    Panel panel = new Panel("", Axis.linear("x"), Axis.linear("y"));
    panel.line(
        new double[] {1, 2, 3, 4, 5},
        new double[] {1, 2, Double.POSITIVE_INFINITY, 2, 1},
        BLUE,
        0.7);
    assertThat(outline(Svg.parse(sheet(panel)))).matches("M[^M]+M[^M]+");
    assertThat(panel.lacksInfinities()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "0,0",
    "5,5",
    "-1.7e308,1.7e308",
    "1e-320,2e-320",
    "1e-300,1e300",
    "1e15,1.0000000000001e15",
    "-638.61,-638.6"
  })
  void anyRangeGetsDistinctTicks(double low, double high) {
    Panel panel = new Panel("", Axis.suited("x"), Axis.suited("y"));
    panel.series(new double[] {low, high}, new double[] {low, high}, BLUE);
    assertThat(panel.x().ticks().stream().map(Ticks.Tick::label))
        .hasSizeBetween(2, 9)
        .doesNotHaveDuplicates();
    assertThat(sheet(panel)).contains(BLUE.colour()).doesNotContain("NaN", "Infinity");
  }

  @Test
  void errorBarBelowZeroLeavesTheAxisLogarithmic() {
    Panel panel = new Panel("", Axis.linear("x"), Axis.suited("y"));
    panel.series(new double[] {1, 2}, new double[] {1, 100}, BLUE);
    panel.bar(1, -1, 1, 3, BLUE, 0.5);
    assertThat(panel.y().position(10))
        .isCloseTo((panel.y().position(1) + panel.y().position(100)) / 2, within(1e-12));
  }

  @Test
  void labelsComeOutAsTheyWentIn() {
    List<String> labels =
        List.of("\\(x^2\\)", "{} {.2f} @y ^x", "<b>&amp;\"", "a label of thirty letters: σ_E");
    Panel panel =
        new Panel(
            "a title that is longer than twenty", Axis.linear("x"), Axis.categories("", labels));
    panel.point(1, 0, BLUE);
    assertThat(Svg.parse(sheet(panel)).texts()).containsAll(labels).contains(panel.title());
  }

  @Test
  void sixtyFourMethodsLookDifferent() {
    assertThat(IntStream.range(0, 64).mapToObj(Style::ofMethod)).doesNotHaveDuplicates();
  }
}
