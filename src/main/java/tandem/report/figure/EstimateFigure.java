package tandem.report.figure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import tandem.report.content.Measure;
import tandem.report.content.ReportedConfig;
import tandem.report.content.ReportedScenario;
import tandem.report.plot.Axis;
import tandem.report.plot.Key;
import tandem.report.plot.Markup;
import tandem.report.plot.Panel;
import tandem.report.plot.Style;
import tandem.report.text.NumberText;
import tandem.results.Rows;
import tandem.score.Metric;

/** The final estimates of the parameters, with all methods side by side. */
public final class EstimateFigure {
  private static final int MOST_CONFIGS = 24;
  private static final int LONGEST_LABEL = 30;

  /** An interval that reaches this many times further than is usual would squash the others. */
  private static final double FURTHEST = 100;

  /** One config's marks. The scatter is the half width of the pale bar. */
  private record Interval(double low, double centre, double high, double scatter) {
    static Interval of(ReportedConfig entry, String name, boolean truthVaries) {
      double origin = truthVaries ? entry.value(name, Metric.FINAL_TRUTH) : 0;
      return new Interval(
          entry.value(name, Metric.FINAL_Q025) - origin,
          entry.value(name, Metric.FINAL_MEAN) - origin,
          entry.value(name, Metric.FINAL_Q975) - origin,
          2 * EstimateFigure.scatter(entry, name, truthVaries));
    }

    double reach(double from) {
      return Math.max(Math.abs(low - from), Math.abs(high - from))
          + (Double.isNaN(scatter) ? 0 : scatter);
    }
  }

  private EstimateFigure() {}

  public static List<Figure> of(ReportedScenario scenario) {
    List<String> parameters = scenario.variables.estimated();
    List<ReportedConfig> working =
        scenario.ranked.stream().filter(entry -> entry.failed < entry.runs).toList();
    if (parameters.isEmpty() || working.isEmpty()) {
      return List.of();
    }
    List<ReportedConfig> shown = chosen(working);
    Figure figure =
        new Figure(
            "estimates",
            "Final parameter estimates",
            "The posterior mean and 95% interval at the last time, each averaged over the replicates. A pale bar much longer than its interval is a sign of overconfidence. Configs are in the order of the ranking.",
            scenario.ranked.stream()
                .filter(entry -> shown.contains(entry) || entry.failed == entry.runs)
                .toList());
    figure.key("mean and 95% interval", Style.GUIDE.solid(), Key.Sample.SERIES);
    List<ReportedConfig> upwards = new ArrayList<>(shown);
    Collections.reverse(upwards);
    int most = 2 * scenario.room.variables();
    parameters.stream().limit(most).forEach(name -> figure.add(panel(figure, name, upwards)));
    figure.shows(
        shown.size(), working.size(), "each method's best, then by rank", "config", "summary");
    figure.shows(most, parameters.size(), "", "parameter", "summary");
    return List.of(figure);
  }

  private static List<ReportedConfig> chosen(List<ReportedConfig> ranked) {
    List<ReportedConfig> byClaim = new ArrayList<>();
    ReportedScenario.byMethod(ranked).forEach(method -> byClaim.add(method.get(0)));
    byClaim.addAll(ranked);
    List<ReportedConfig> chosen = byClaim.stream().distinct().limit(MOST_CONFIGS).toList();
    return ranked.stream().filter(chosen::contains).toList();
  }

  /** The sd over replicates of the posterior mean, or if the truth varies, of its error. */
  static double scatter(ReportedConfig entry, String name, boolean truthVaries) {
    Optional<Rows.Summary> mean = entry.find(new Measure("", name, Metric.FINAL_MEAN));
    int count = mean.map(Rows.Summary::replicates).orElse(0);
    if (!truthVaries) {
      return mean.map(row -> row.mcse() * Math.sqrt(count)).orElse(Double.NaN);
    }
    double bias = entry.value(name, Metric.FINAL_MEAN) - entry.value(name, Metric.FINAL_TRUTH);
    return Math.sqrt(
        (entry.value(name, Metric.FINAL_SQUARED_ERROR) - bias * bias) * count / (count - 1));
  }

  private static Panel panel(Figure figure, String name, List<ReportedConfig> entries) {
    Measure truth = new Measure("", name, Metric.FINAL_TRUTH);
    double[] truths =
        entries.stream()
            .mapToDouble(entry -> entry.value(truth))
            .filter(Double::isFinite)
            .distinct()
            .toArray();
    // Where each replicate has a truth of its own, only errors can be averaged.
    boolean varies =
        truths.length > 1 || entries.stream().anyMatch(entry -> entry.error(truth) > 0);
    List<String> labels =
        entries.stream().map(entry -> Markup.shorten(entry.label, LONGEST_LABEL)).toList();
    Panel panel =
        new Panel(
                "",
                Axis.linear(varies ? name + " − truth" : name).sparse(),
                Axis.categories("", labels))
            .sized(Panel.WIDTH, 70 + 19 * entries.size());
    if (truths.length > 0) {
      panel.vertical(varies ? 0 : truths[0], Style.GUIDE);
      figure.key("truth", Style.GUIDE, Key.Sample.LINE);
    }
    List<Interval> intervals =
        entries.stream().map(entry -> Interval.of(entry, name, varies)).toList();
    double middle = median(intervals.stream().mapToDouble(Interval::centre));
    double usualReach = median(intervals.stream().mapToDouble(interval -> interval.reach(middle)));
    for (int row = 0; row < entries.size(); row++) {
      Style style = entries.get(row).style;
      Interval one = intervals.get(row);
      if (usualReach > 0 && one.reach(middle) > FURTHEST * usualReach) {
        String ends = NumberText.rounded(one.low, 2) + " to " + NumberText.rounded(one.high, 2);
        panel.text(middle, row, ends, style.colour());
        figure.note("An interval far off the scale is given in numbers.");
      } else {
        panel.bar(
            one.centre - one.scatter, row, one.centre + one.scatter, row, style.shaded(0.75), 4);
        panel.bar(one.low, row, one.high, row, style, 0.8);
        panel.point(one.centre, row, style);
        if (one.scatter > 0) {
          figure.key(Key.area("± 2 sd between replicates", Style.GUIDE.shaded(0.7).colour()));
        }
      }
    }
    return panel;
  }

  /** The lower median of the finite values, or NaN. */
  private static double median(DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2];
  }
}
