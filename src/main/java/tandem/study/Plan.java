package tandem.study;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import tandem.input.Location;
import tandem.input.Storage;

/**
 * A study that has passed every check: its configs, each to be run for each replicate. It refers to
 * no file. Internal.
 *
 * @param replicates how many there are. They count from 0
 * @param configs scenario by scenario, in the order of the file
 * @param notes what the methods approximate, and how the data were read
 */
public record Plan(
    String name,
    long seed,
    int replicates,
    RunOptions options,
    List<Config> configs,
    List<String> notes)
    implements Serializable {

  /** Keeps copies of the lists. */
  public Plan {
    configs = List.copyOf(configs);
    notes = List.copyOf(notes);
  }

  /**
   * Reads a study file, and the models and data that it names. Nothing is compiled or simulated.
   *
   * @throws tandem.input.InputException at the first mistake
   */
  public static Plan read(String location, Storage storage) {
    return StudyReader.read(location, storage);
  }

  /** The number of runs. */
  public long runs() {
    return (long) replicates * configs.size();
  }

  /** The problems, in the order of the configs. */
  public List<Problem> problems() {
    return configs.stream().map(Config::problem).distinct().toList();
  }

  /** Searches the configs for an id. */
  public Optional<Config> config(String id) {
    return configs.stream().filter(config -> config.id().equals(id)).findFirst();
  }

  /** The same plan with another number of replicates, which was asked for at the given place. */
  public Plan withReplicates(int count, Location at) {
    if (count < 1) {
      throw at.error("a study needs at least 1 replicate, not " + count + ".");
    }
    Limits.check(
        (double) count * configs.size(),
        Limits.RUNS,
        "runs",
        "Use fewer replicates or a smaller sweep.",
        at);
    return new Plan(name, seed, count, options, configs, notes);
  }

  /** The same plan with other configs, such as those derived from its own. */
  public Plan withConfigs(List<Config> others) {
    return new Plan(name, seed, replicates, options, others, notes);
  }
}
