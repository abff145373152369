package tandem.report;

import java.util.ArrayList;
import java.util.List;

/** What opens the page: which method to use, and the ranking behind that. */
final class Answer {
  /** Later rows of a ranking are folded away. */
  private static final int MOST_OPEN = 15;

  private static final int MOST_ROWS = 300;

  private Answer() {}

  static String of(Scenario scenario) {
    if (scenario.score().isEmpty()) {
      return Html.paragraph("answer", "There is no score to rank by.") + table(scenario);
    }
    Entry best = scenario.ranked.get(0);
    Measure score = scenario.score().get();
    return "<p class=\"answer\">"
        + Html.element("strong", best.label)
        + Html.element(
            "span",
            " ranks first, with " + score.heading() + " " + scenario.place(best).shown(score) + ".")
        + "</p>\n"
        + table(scenario);
  }

  private static String table(Scenario scenario) {
    List<String> headings = new ArrayList<>(List.of("#", "method"));
    scenario.standings.columns().forEach(column -> headings.add(column.heading()));
    headings.addAll(List.of("failed", "config"));
    List<String> rows =
        scenario.ranked.stream().limit(MOST_ROWS).map(entry -> row(scenario, entry)).toList();
    int open = rows.size() <= MOST_OPEN + 5 ? rows.size() : MOST_OPEN;
    String html = Html.table(headings, rows.subList(0, open));
    if (open < rows.size()) {
      html +=
          Html.folded(
              "The next " + Figures.count(rows.size() - open, "config"),
              Html.table(headings, rows.subList(open, rows.size())));
    }
    String rest =
        scenario.ranked.size() > MOST_ROWS
            ? " ranking.csv has all " + Figures.count(scenario.ranked.size(), "config") + "."
            : "";
    return html
        + scenario
            .standings
            .headline()
            .map(
                by ->
                    Html.paragraph(
                        "aside",
                        "Ranked by "
                            + by.meaning()
                            + ". Each figure is a mean over replicates ± its Monte Carlo standard error."
                            + rest))
            .orElse("");
  }

  private static String row(Scenario scenario, Entry entry) {
    Standings.Place place = scenario.place(entry);
    StringBuilder row = new StringBuilder(Html.cell("", place.shownRank()) + Html.labelCell(entry));
    scenario.standings.columns().forEach(column -> row.append(Html.cell("", place.shown(column))));
    row.append(Html.cell(entry.failed > 0 ? "warning" : "", place.shownFailures()));
    return row.append(Html.cell("id", entry.id)).toString();
  }
}
