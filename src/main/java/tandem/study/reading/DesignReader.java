package tandem.study.reading;

import java.util.List;
import java.util.Optional;
import tandem.study.design.Precision;
import tandem.study.design.Target;
import tandem.study.plan.Plan;
import tandem.study.yaml.Value;

/** Reads {@code tune:}, and {@code replicates:} where it is a map. */
final class DesignReader {
  private static final int USUAL_MIN = 10;
  private static final int USUAL_MAX = 1000;
  static final int FEWEST_TUNING_REPLICATES = 8;

  /**
   * What {@code tune:} asks for.
   *
   * @param axes empty for every swept setting but the particles
   */
  record Tune(List<Value> axes, Target target, int replicates, Value source) {}

  private DesignReader() {}

  /** The replicates of the first round, or of the only one. */
  static int replicates(Value study) {
    Optional<Value> given = study.get("replicates");
    if (given.isEmpty() || !given.get().isMap()) {
      return given
          .map(value -> value.whole(1, Plan.MOST_RUNS))
          .orElseGet(() -> AutoMethods.isAskedBy(study) ? AutoMethods.REPLICATES : 1);
    }
    Value map = given.get().only(List.of("min", "max", "precision", "metric", "variable"));
    int most = map.get("max").map(value -> value.whole(2, Plan.MOST_RUNS)).orElse(Plan.MOST_RUNS);
    return map.get("min").map(value -> value.whole(2, most)).orElse(Math.min(USUAL_MIN, most));
  }

  static Optional<Precision> precision(Value study) {
    return study
        .get("replicates")
        .filter(Value::isMap)
        .map(map -> precision(map, replicates(study)));
  }

  private static Precision precision(Value map, int least) {
    Value given = map.require("precision", "5%");
    String text = given.text();
    boolean relative = text.length() > 1 && text.endsWith("%");
    String number = relative ? text.substring(0, text.length() - 1) : text;
    double error = Value.ofText(given.key(), given.location(), number).positive();
    int most =
        map.get("max")
            .map(value -> value.whole(2, Plan.MOST_RUNS))
            .orElse(Math.max(least, USUAL_MAX));
    return new Precision(target(map), relative ? error / 100 : error, relative, most);
  }

  /** A setting's name, or a list of them, stands for the axes. */
  static Tune tune(Value tune, int studyReplicates) {
    int usual = Math.max(FEWEST_TUNING_REPLICATES, studyReplicates);
    if (!tune.isMap()) {
      return new Tune(tune.items(), new Target("", "", tune.location()), usual, tune);
    }
    tune.only(List.of("axes", "metric", "variable", "replicates"));
    return new Tune(
        tune.get("axes").map(Value::items).orElse(List.of()),
        target(tune),
        tune.get("replicates").map(value -> value.whole(2, Plan.MOST_RUNS)).orElse(usual),
        tune);
  }

  private static Target target(Value map) {
    Optional<Value> metric = map.get("metric");
    Optional<Value> variable = map.get("variable");
    if (metric.isEmpty() && variable.isPresent()) {
      throw variable.get().error("needs a 'metric' beside it, such as metric: mse.");
    }
    return new Target(
        variable.map(Value::text).orElse(""),
        metric.map(Value::text).orElse(""),
        metric.orElse(map).location());
  }
}
