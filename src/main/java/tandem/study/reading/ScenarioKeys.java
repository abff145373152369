package tandem.study.reading;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tandem.input.Phrases;
import tandem.study.plan.Problem;
import tandem.study.yaml.StudyLimits;
import tandem.study.yaml.Value;

/**
 * The keys that describe a problem, once a scenario's own are laid over the study's.
 *
 * @param keys a map of them, which stands where the scenario does
 */
public record ScenarioKeys(String name, Value keys) {
  public static final List<String> KEYS =
      List.of(
          "model",
          "solver",
          "set",
          "times",
          "truth",
          "truth_model",
          "truth_solver",
          "censor",
          "data",
          "inputs",
          "burn_in",
          "smoothing",
          "horizons");

  private static final List<String> SIMULATION_KEYS =
      List.of("times", "truth", "truth_model", "truth_solver", "censor");

  /** The study's scenarios, or the default one if it names none. */
  static List<ScenarioKeys> of(Value study) {
    Map<String, Value> base = new LinkedHashMap<>(study.entries());
    base.keySet().retainAll(KEYS);
    refuseMixedSources(study);
    Map<String, Value> named = study.get("scenarios").map(Value::entries).orElse(Map.of());
    if (named.isEmpty()) {
      return List.of(
          new ScenarioKeys(Problem.DEFAULT_SCENARIO, Value.ofMap("", study.location(), base)));
    }
    List<ScenarioKeys> scenarios = new ArrayList<>();
    for (Value own : named.values()) {
      StudyLimits.check(
          named.size(),
          StudyLimits.MODEL_VARIANTS,
          "scenarios",
          "Split the study.",
          own.location());
      String name = Value.checkedName(own.key(), own.location());
      refuseMixedSources(own.only(KEYS));
      scenarios.add(new ScenarioKeys(name, Value.ofMap(name, own.location(), overlay(base, own))));
    }
    return scenarios;
  }

  private static Map<String, Value> overlay(Map<String, Value> base, Value own) {
    Map<String, Value> keys = new LinkedHashMap<>(base);
    if (own.get("data").isPresent()) {
      SIMULATION_KEYS.forEach(keys::remove);
    } else if (SIMULATION_KEYS.stream().anyMatch(key -> own.get(key).isPresent())) {
      keys.remove("data");
    }
    for (Value value : own.entries().values()) {
      if (value.isEmpty() && !value.isNull()) {
        continue;
      }
      boolean byName = value.key().equals("set") || value.key().equals("truth");
      keys.merge(
          value.key(), value, (under, over) -> byName && over.isMap() ? merge(under, over) : over);
    }
    return keys;
  }

  /** A name given as {@code ~} takes the study's entry away. */
  private static Value merge(Value under, Value over) {
    Map<String, Value> entries = new LinkedHashMap<>(under.entries());
    over.entries()
        .forEach(
            (name, value) -> {
              if (value.isNull() && entries.containsKey(name)) {
                entries.remove(name);
              } else {
                entries.put(name, value);
              }
            });
    return Value.ofMap(over.key(), over.location(), entries);
  }

  private static void refuseMixedSources(Value level) {
    if (level.get("data").isEmpty()) {
      return;
    }
    for (String key : SIMULATION_KEYS) {
      if (level.get(key).isPresent()) {
        throw level
            .require(key, "")
            .error(
                "is for simulated data, and 'data' reads them from a file. Remove %s or 'data'."
                    .formatted(Phrases.quote(key)));
      }
    }
  }
}
