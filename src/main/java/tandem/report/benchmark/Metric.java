package tandem.report.benchmark;

/** One metric of one variable. */
record Metric(String variable, String name) {
  @Override
  public String toString() {
    return variable + " " + name;
  }
}
