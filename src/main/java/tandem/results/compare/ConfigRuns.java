package tandem.results.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import tandem.results.Rows;
import tandem.results.Tables;
import tandem.score.ScoreKey;
import tandem.study.run.RunResult;

/** The runs of one config, with each metric's values in the order of the replicates. */
public final class ConfigRuns {
  final String id;
  public final String scenario;
  public final String label;
  public final Map<String, String> settings;

  /** The label without the settings that tuning chose, which another job may choose otherwise. */
  public final String method;

  /** The settings that neither a race nor a pilot chose. */
  final Map<String, String> givenSettings;

  private final BitSet failed = new BitSet();
  private final Map<ScoreKey, double[]> values = new LinkedHashMap<>();
  private int replicates;
  private double cpuSeconds;

  private ConfigRuns(Rows.Run run, List<Rows.Tuning> race) {
    id = run.config();
    scenario = run.scenario();
    label = run.label();
    settings = run.settings();
    givenSettings = new HashMap<>(settings);
    if (isBudgeted()) {
      givenSettings.keySet().removeAll(List.of("particles", "stream"));
    }
    String untuned = label;
    for (Map.Entry<String, String> own : settings.entrySet()) {
      if (race.stream()
          .anyMatch(rival -> !own.getValue().equals(rival.settings().get(own.getKey())))) {
        untuned = untuned.replaceFirst(" " + Pattern.quote(own.getKey()) + "=\\S+", "");
        givenSettings.remove(own.getKey());
      }
    }
    method = untuned;
  }

  boolean isBudgeted() {
    return settings.containsKey("budget");
  }

  /** A study's configs, with the metrics that are wanted. */
  public static List<ConfigRuns> read(Tables tables, Predicate<ScoreKey> wanted) {
    Map<String, List<Rows.Tuning>> races = racesByConfig(tables);
    Map<String, ConfigRuns> configs = new LinkedHashMap<>();
    tables.forEach(
        Rows.RUNS,
        run ->
            configs
                .computeIfAbsent(
                    run.config(), id -> new ConfigRuns(run, races.getOrDefault(id, List.of())))
                .add(run));
    tables.forEach(
        Rows.SCORES,
        score -> {
          ScoreKey metric = new ScoreKey(score.variable(), score.metric());
          ConfigRuns config = configs.get(score.config());
          if (config != null && wanted.test(metric)) {
            config.values.computeIfAbsent(metric, unused -> config.blank())[score.replicate()] =
                score.value();
          }
        });
    return List.copyOf(configs.values());
  }

  private static Map<String, List<Rows.Tuning>> racesByConfig(Tables tables) {
    Map<List<Object>, List<Rows.Tuning>> races = new HashMap<>();
    Map<String, List<Rows.Tuning>> byConfig = new HashMap<>();
    tables.forEach(
        Rows.TUNING,
        row -> {
          List<Rows.Tuning> race =
              races.computeIfAbsent(List.of(row.scenario(), row.race()), key -> new ArrayList<>());
          race.add(row);
          byConfig.put(row.config(), race);
        });
    return byConfig;
  }

  private void add(Rows.Run run) {
    replicates = Math.max(replicates, run.replicate() + 1);
    failed.set(run.replicate(), !run.status().equals(RunResult.Status.OK.word()));
    cpuSeconds += run.cpuSeconds() + run.simulationSeconds() + run.scoringSeconds();
  }

  private double[] blank() {
    double[] blank = new double[replicates];
    Arrays.fill(blank, Double.NaN);
    return blank;
  }

  /** Whether the study gave the scenario a name. */
  public boolean hasNamedScenario() {
    return !scenario.equals("default");
  }

  /** The label, after the scenario if that has a name. */
  public String name() {
    return hasNamedScenario() ? scenario + ": " + label : label;
  }

  public int replicates() {
    return replicates;
  }

  /** Whether that run failed or timed out. */
  boolean failed(int replicate) {
    return failed.get(replicate);
  }

  public int failures() {
    return failed.cardinality();
  }

  /** Of all its runs, with their simulation and scoring. */
  public double cpuSeconds() {
    return cpuSeconds;
  }

  public Set<ScoreKey> metrics() {
    return values.keySet();
  }

  /** The values of the first replicates. A run that has none gives NaN. */
  public double[] values(ScoreKey metric, int count) {
    return Arrays.copyOf(values.containsKey(metric) ? values.get(metric) : blank(), count);
  }
}
