package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import tandem.results.Rankings;
import tandem.results.ResultTable;
import tandem.results.Rows;
import tandem.results.Verdicts;

class RankingTest {
  private final List<Rows.Summary> summary = new ArrayList<>();

  /** A value for each config, where NaN stands for no row. */
  private void add(String variable, String metric, double... values) {
    for (int index = 0; index < values.length; index++) {
      if (!Double.isNaN(values[index])) {
        String label = List.of("first", "second").get(index);
        summary.add(
            new Rows.Summary(
                "id" + index,
                "default",
                label,
                "",
                Map.of(),
                variable,
                metric,
                values[index],
                0.1,
                0,
                9,
                1));
      }
    }
  }

  /** A folder with a summary and no ranking table. */
  private <R extends Record> void rowsOf(ResultTable<R> table, Consumer<? super R> rows) {
    summary.stream().filter(table.row()::isInstance).map(table.row()::cast).forEach(rows);
  }

  private String ranking() {
    StringWriter text = new StringWriter();
    new Ranking(
            summary.stream().filter(Verdicts::needs).toList(),
            Rankings.read(this::rowsOf),
            List.of())
        .print(new PrintWriter(text));
    return text.toString();
  }

  @Test
  void mostTellingMetricDecides() {
    add("(run)", "cpu_seconds", 1, 1);
    add("y", "forecast_crps", 1, 2);
    assertThat(ranking()).containsSubsequence("CRPS", "first", "1 of 10", "second");
    add("(run)", "log_likelihood", -20, -10);
    assertThat(ranking()).containsSubsequence("log-likelihood", "second", "-10.00 ± 0.10", "first");
    add("(states)", "rms", 1, 2);
    assertThat(ranking()).containsSubsequence("states'", "first", "second");
    add("(parameters)", "scaled_mse", 2, 1);
    add("(parameters)", "final_scaled_squared_error", 1, 2);
    assertThat(ranking()).containsSubsequence("parameters' MSE", "second", "first");
  }

  @Test
  void batchMethodMakesTheFinalErrorTheHeadline() {
    add("(parameters)", "scaled_mse", 0.1, Double.NaN);
    add("(parameters)", "final_scaled_squared_error", 2, 1);
    assertThat(ranking()).containsSubsequence("final squared error", "1  second", "2  first");
  }

  @Test
  void methodWithoutTheHeadlineComesLastWithNoRank() {
    add("(run)", "cpu_seconds", 1, 1);
    add("(run)", "log_likelihood", Double.NaN, -10);
    assertThat(ranking())
        .containsSubsequence("for lack of this score: first.", "1  second", "-  first");
  }
}
