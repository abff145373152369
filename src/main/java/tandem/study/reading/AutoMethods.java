package tandem.study.reading;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tandem.filter.Catalog;
import tandem.filter.FilterMethod;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.model.Model;
import tandem.study.plan.Candidate;
import tandem.study.plan.Config;
import tandem.study.plan.Problem;
import tandem.study.plan.Role;
import tandem.study.yaml.Durations;
import tandem.study.yaml.Value;

/**
 * Writes out {@code methods: auto} for one problem, as the entries that a user could have written:
 * every filter that suits the model, with one budget, and with its main setting in a race.
 */
final class AutoMethods {
  /** The replicates of such a study, unless it gives its own. */
  static final int REPLICATES = 20;

  private static final String AUTO = "auto";
  private static final double LEAST_SECONDS = 0.1;

  /** A budget that the study leaves open buys about this many bootstrap particles. */
  private static final int USUAL_PARTICLES = 5000;

  /** A filter without particles takes what it takes, up to this many budgets. */
  private static final double MOST_BUDGETS = 20;

  /** With fewer, a method that passes over the data again and again finds nothing. */
  private static final int FEWEST_BATCH_PARTICLES = 50;

  private final Value study;
  private final Location place;
  private final List<Value> listed;
  private final Set<String> listedFilters = new HashSet<>();
  private final Set<String> notes;

  /** The series of a data file share a model, and mostly a budget. */
  private final Map<List<Object>, List<Candidate>> known = new HashMap<>();

  AutoMethods(Value study, Set<String> notes) {
    this.study = study;
    this.notes = notes;
    Value methods = study.require("methods", AUTO);
    place = methods.location();
    listed = methods.items().stream().filter(item -> !isAuto(item)).toList();
    for (Value entry : Stream.concat(listed.stream(), study.get("reference").stream()).toList()) {
      (entry.isMap() ? entry.get(MethodReader.FILTER) : Optional.of(entry))
          .ifPresent(
              ids ->
                  ids.items().forEach(id -> listedFilters.add(id.text().toLowerCase(Locale.ROOT))));
    }
  }

  /** Whether the study's methods are {@code auto}, or a list with that word in it. */
  static boolean isAskedBy(Value study) {
    return study.get("methods").stream()
        .flatMap(all -> all.items().stream())
        .anyMatch(AutoMethods::isAuto);
  }

  /** A plug-in may have taken the word for its id. */
  private static boolean isAuto(Value item) {
    return !item.isMap()
        && !item.isList()
        && !item.isEmpty()
        && item.text().equalsIgnoreCase(AUTO)
        && !Catalog.methods().containsKey(AUTO);
  }

  /** The problem's methods. The notes say which filters are not among them, and why. */
  List<Candidate> candidates(Problem problem) {
    double seconds =
        study
            .get(Role.BUDGET)
            .map(
                given ->
                    given.items().stream()
                        .mapToDouble(one -> Durations.read(one).toNanos() / 1e9)
                        .max()
                        .orElse(0))
            .orElseGet(() -> usualSeconds(problem));
    return known.computeIfAbsent(
        List.of(problem.modelKey(), seconds), key -> read(problem, seconds));
  }

  /** To one digit, and within the study's time limit. */
  private double usualSeconds(Problem problem) {
    double limit =
        study
            .get("timeout")
            .map(given -> Durations.read(given).toNanos() / 4e9)
            .orElse(Double.MAX_VALUE);
    double seconds =
        Math.max(
            LEAST_SECONDS,
            roughSeconds(
                Catalog.method("bpf"), Map.of(Setting.PARTICLES, USUAL_PARTICLES), problem));
    return BigDecimal.valueOf(Math.min(seconds, limit)).round(new MathContext(1)).doubleValue();
  }

  private List<Candidate> read(Problem problem, double seconds) {
    List<Value> entries = new ArrayList<>();
    Map<String, List<String>> leftOut = new LinkedHashMap<>();
    for (FilterMethod method : Catalog.methods().values()) {
      if (listedFilters.contains(method.id())) {
        continue;
      }
      List<String> reasons = reasonsAgainst(method, problem, seconds);
      if (reasons.isEmpty()) {
        entries.add(entry(method, seconds));
      } else {
        leftOut
            .computeIfAbsent(String.join(" ", reasons), key -> new ArrayList<>())
            .add(method.id());
      }
    }
    String model = problem.modelFile().name();
    if (study.get(Role.BUDGET).isEmpty()) {
      notes.add(
          "methods: auto gives each run of %s %s CPU seconds. 'budget' changes that."
              .formatted(model, Phrases.exact(seconds)));
    }
    leftOut.forEach(
        (reason, ids) ->
            notes.add(
                "methods: auto leaves out %s on %s. %s"
                    .formatted(Phrases.list(ids), model, reason)));
    entries.addAll(listed);
    return MethodReader.read(study, Value.ofList("methods", place, entries));
  }

  private List<String> reasonsAgainst(FilterMethod method, Problem problem, double seconds) {
    Model model = problem.model();
    Settings defaults = Settings.of(method, Map.of());
    List<String> reasons = method.drawbacks(model);
    if (reasons.isEmpty()) {
      reasons = method.objections(model, defaults);
    }
    if (reasons.isEmpty()
        && !RoleReader.hasParticles(method)
        && roughSeconds(method, Map.of(), problem) > MOST_BUDGETS * seconds) {
      return List.of("With no particles to cut, a run would take many times the budget.");
    }
    if (reasons.isEmpty() && !method.isSequential() && RoleReader.hasParticles(method)) {
      double needed =
          roughSeconds(method, Map.of(Setting.PARTICLES, FEWEST_BATCH_PARTICLES), problem);
      if (needed > seconds) {
        return List.of(
            "Its many passes need a budget of about %s s. Give that, or list it beside auto."
                .formatted(
                    BigDecimal.valueOf(needed)
                        .round(new MathContext(1, RoundingMode.UP))
                        .toPlainString()));
      }
    }
    return reasons;
  }

  private double roughSeconds(FilterMethod method, Map<String, ?> given, Problem problem) {
    Candidate candidate =
        Candidate.of(method, Settings.of(method, given), 0, "", List.of(), place, Role.PLAIN);
    return Config.of(problem, candidate).work() / 1e9;
  }

  private Value entry(FilterMethod method, double seconds) {
    Map<String, Value> keys = new LinkedHashMap<>();
    put(keys, MethodReader.FILTER, method.id());
    for (Setting setting : method.settings()) {
      if (!setting.trials().isEmpty()) {
        List<Value> trials =
            setting.trials().stream()
                .map(text -> Value.ofText(setting.name(), place, text))
                .toList();
        keys.put(setting.name(), Value.ofList(setting.name(), place, trials));
      }
    }
    if (keys.size() > 1 && study.get(RoleReader.TUNE).isEmpty()) {
      Map<String, Value> tune = new LinkedHashMap<>();
      put(
          tune,
          "replicates",
          String.valueOf(
              Math.max(DesignReader.FEWEST_TUNING_REPLICATES, DesignReader.replicates(study) / 4)));
      keys.put(RoleReader.TUNE, Value.ofMap(RoleReader.TUNE, place, tune));
    }
    if (RoleReader.hasParticles(method) && study.get(Role.BUDGET).isEmpty()) {
      put(keys, Role.BUDGET, BigDecimal.valueOf(seconds).toPlainString() + "s");
    }
    return Value.ofMap("methods", place, keys);
  }

  private void put(Map<String, Value> keys, String key, String text) {
    keys.put(key, Value.ofText(key, place, text));
  }
}
