package tandem.report;

import tandem.spark.Reporter;
import tandem.spark.ResultFolder;

/** Writes the report for a study that was run from a user's program. Internal. */
public final class ReportService implements Reporter {
  /** For the service loader. */
  public ReportService() {}

  @Override
  public void report(ResultFolder results) {
    Report.write(results);
  }
}
