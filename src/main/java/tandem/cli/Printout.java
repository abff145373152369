package tandem.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import tandem.job.Order;
import tandem.results.JobWarnings;
import tandem.results.Rankings;
import tandem.results.ResultFolder;
import tandem.results.Rows;
import tandem.results.Verdicts;
import tandem.spark.Driver;

/** What {@code tandem run} prints before and after each study, and the report that it writes. */
final class Printout implements Driver.Listener {
  private final PrintWriter out;
  private final PrintWriter err;
  private boolean isFirst = true;
  private boolean allRan = true;

  Printout(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  /** Whether every study so far had a run that succeeded. */
  boolean allRan() {
    return allRan;
  }

  @Override
  public void began(Order order) {
    if (!isFirst) {
      out.println();
    }
    isFirst = false;
    err.println(CheckCommand.size(order.plan()));
    order.plan().notes().forEach(note -> err.println("Note: " + Grid.inert(note)));
    Warnings.print(order.plan(), err);
  }

  @Override
  public void ended(Order order, ResultFolder results) {
    StringWriter text = new StringWriter();
    printRanking(order, results, new PrintWriter(text));
    out.println(text);
    results.write(
        "ranking.txt",
        file -> file.write(text.toString().stripLeading().getBytes(StandardCharsets.UTF_8)));
    out.println("Results: " + results.location());
    ReportCommand.write(results, out, err);
    allRan &= results.manifest().runs().ok() > 0;
  }

  /** All that goes into {@code ranking.txt} too. */
  private static void printRanking(Order order, ResultFolder results, PrintWriter out) {
    List<JobWarnings.Row> warnings = JobWarnings.of(results.manifest(), results);
    new Ranking(results.read(Rows.SUMMARY, Verdicts::needs), Rankings.read(results), warnings)
        .print(out);
    if (!warnings.isEmpty()) {
      out.println();
      Warnings.print(
          warnings.stream().map(JobWarnings.Row::warning).toList(),
          order.plan().problems().size(),
          out);
    }
    Failures.print(results, order.folder(), PlugIns.option(order.plan()), out);
  }
}
