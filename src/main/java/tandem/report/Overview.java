package tandem.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The answer for a study of several scenarios: who ranks first where. */
final class Overview {
  private static final int MOST_OPEN = 20;
  private static final int MOST_ROWS = 2000;
  private static final int MOST_WINNERS = 5;

  private Overview() {}

  static String of(List<Scenario> scenarios) {
    Map<String, Integer> wins = new LinkedHashMap<>();
    List<String> rows = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      scenario
          .score()
          .ifPresent(score -> wins.merge(scenario.ranked.get(0).label, 1, Integer::sum));
      if (rows.size() < MOST_ROWS) {
        rows.add(row(scenario, rows.size()));
      }
    }
    List<String> winners =
        wins.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(win -> win.getKey() + " in " + Figures.whole(win.getValue()))
            .toList();
    String html =
        Html.paragraph(
            "answer",
            winners.isEmpty()
                ? "There is no score to rank by."
                : "Ranked first, of %s: %s."
                    .formatted(
                        Figures.count(scenarios.size(), "scenario"),
                        Prose.some(winners, MOST_WINNERS)));
    List<String> headings = List.of("scenario", "first", "score", "failed runs");
    html += Html.table(headings, rows.subList(0, Math.min(rows.size(), MOST_OPEN)));
    if (rows.size() > MOST_OPEN) {
      html +=
          Html.folded(
              "The next " + Figures.count(rows.size() - MOST_OPEN, "scenario"),
              Html.table(headings, rows.subList(MOST_OPEN, rows.size())));
    }
    if (scenarios.size() > Room.DRAWN_SCENARIOS) {
      html +=
          Html.paragraph(
              "aside",
              "Below, the first %s scenarios have figures and the first %s a ranking. ranking.csv ranks all %s, and the notebook draws any of them."
                  .formatted(
                      Room.DRAWN_SCENARIOS,
                      Math.min(scenarios.size(), Room.RANKED_SCENARIOS),
                      Figures.whole(scenarios.size())));
    }
    return html;
  }

  /** Where on the page a scenario is. */
  static String anchor(int index) {
    return "scenario-" + (index + 1);
  }

  private static String row(Scenario scenario, int index) {
    String name = Html.element("span", scenario.name);
    String row =
        "<td class=\"text\">"
            + (index < Room.RANKED_SCENARIOS
                ? "<a href=\"#" + anchor(index) + "\">" + name + "</a>"
                : name)
            + "</td>";
    if (scenario.score().isPresent()) {
      Entry best = scenario.ranked.get(0);
      Measure score = scenario.score().get();
      row +=
          Html.labelCell(best)
              + Html.cell("", score.heading() + " " + scenario.place(best).shown(score));
    } else {
      row += Html.cell("", "-") + Html.cell("", "-");
    }
    int failed = scenario.entries.stream().mapToInt(entry -> entry.failed).sum();
    int runs = scenario.entries.stream().mapToInt(entry -> entry.runs).sum();
    return row + (failed == 0 ? Html.cell("", "0") : Html.cell("warning", failed + " of " + runs));
  }
}
