package tandem.study.design;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tandem.model.Model;
import tandem.score.ReferenceScores;
import tandem.score.Score;

/** The metrics that a study may name, known before anything runs. */
final class Metrics {
  static final List<String> LOSSES =
      words(
          "scaled_mse final_scaled_squared_error rms mse crps final_squared_error forecast_mse"
              + " forecast_crps reference_rms_error reference_abs_error cpu_seconds");
  static final List<String> GAINS = words("log_likelihood ess retention");

  private static final List<String> OF_PARAMETERS =
      words(
          "scaled_mse final_scaled_squared_error coverage_95 final_coverage_95"
              + " reference_rms_error reference_sd_ratio");
  private static final List<String> OF_STATES =
      words("rms coverage_95 reference_rms_error reference_sd_ratio");
  private static final List<String> OF_THE_RUN = words("log_likelihood cpu_seconds ess retention");
  private static final List<String> OF_A_VARIABLE =
      words(
          "mse bias crps spread coverage_68 coverage_95 final_mean final_sd final_map final_q025"
              + " final_q975 final_truth final_squared_error final_coverage_68 final_coverage_95"
              + " final_rank reference_error reference_abs_error reference_sd_ratio");
  private static final List<String> OF_A_FORECAST =
      words("forecast_mse forecast_crps forecast_coverage_95");
  private static final List<String> OF_A_POSTERIOR_ALONE =
      words("spread final_mean final_sd final_map final_q025 final_q975");

  private Metrics() {}

  /** The groups come first. */
  static Map<String, List<String>> byVariable(Model model) {
    Map<String, List<String>> metrics = new LinkedHashMap<>();
    if (!model.parameters().isEmpty()) {
      metrics.put(Score.PARAMETERS, OF_PARAMETERS);
    }
    metrics.put(Score.STATES, OF_STATES);
    metrics.put(Score.RUN, OF_THE_RUN);
    metrics.put(Score.OBSERVED, List.of("forecast_coverage_95"));
    model.variables().forEach(name -> metrics.put(name, OF_A_VARIABLE));
    model.observed().forEach(name -> metrics.put(name, OF_A_FORECAST));
    return metrics;
  }

  static boolean needsReference(String metric) {
    return ReferenceScores.isOne(metric);
  }

  static boolean needsTruth(String metric) {
    return !needsReference(metric)
        && !OF_THE_RUN.contains(metric)
        && !OF_A_FORECAST.contains(metric)
        && !OF_A_POSTERIOR_ALONE.contains(metric);
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }
}
