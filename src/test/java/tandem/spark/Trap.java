package tandem.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.TaskContext;
import tandem.filter.Filter;
import tandem.filter.FilterMethod;
import tandem.filter.ParticleFilter;
import tandem.filter.Particles;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.RandomStream;

/**
 * A plug-in that lets a test strike at a known point, in whichever process. Each run that ends adds
 * a line to a journal. While the trap is set, the first task to reach the end of its third run
 * stands still there. Both are files in the folder that the variable {@link #FOLDER} names.
 */
public final class Trap implements FilterMethod {
  static final String FOLDER = "TRAP_FOLDER";
  static final String JOURNAL = "journal";
  static final String SET = "set";

  /** Followed by the id of the process that stands still. */
  static final String SPRUNG = "sprung-";

  /** The time of a study's last row. A warm-up has fewer rows, and never reaches it. */
  static final int LAST_TIME = 40;

  private static final Map<Long, Integer> RUNS_OF_TASK = new ConcurrentHashMap<>();

  @Override
  public String id() {
    return "trap";
  }

  @Override
  public String summary() {
    return "Samples with no resampling, and keeps a journal";
  }

  @Override
  public List<Setting> settings() {
    return Particles.settings(50, 0);
  }

  @Override
  public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
    String runName = Double.toHexString(random.uniform());
    return new ParticleFilter(new Particles(model, settings, origin, random)) {
      @Override
      public void predict(Observation row) {
        particles.advance(row);
      }

      @Override
      public double update(Observation row) {
        if (row.time() == LAST_TIME && System.getenv(FOLDER) != null) {
          end(Path.of(System.getenv(FOLDER)), runName);
        }
        return particles.weigh(row);
      }
    };
  }

  private static void end(Path folder, String runName) {
    try {
      if (RUNS_OF_TASK.merge(TaskContext.get().taskAttemptId(), 1, Integer::sum) == 3
          && springs(folder)) {
        Thread.sleep(Long.MAX_VALUE);
      }
      Files.writeString(folder.resolve(JOURNAL), runName + "\n", StandardOpenOption.APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException killed) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean springs(Path folder) throws IOException {
    try {
      Path sprung = folder.resolve(SPRUNG + ProcessHandle.current().pid());
      Files.move(folder.resolve(SET), sprung, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (NoSuchFileException notSet) {
      return false;
    }
  }
}
