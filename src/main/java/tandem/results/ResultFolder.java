package tandem.results;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.ParquetRuntimeException;
import org.jspecify.annotations.Nullable;
import tandem.input.InputException;
import tandem.input.Location;
import tandem.store.Fingerprints;
import tandem.store.Folder;
import tandem.store.JobFailure;
import tandem.store.ParquetFile;
import tandem.store.Store;
import tandem.study.plan.Config;
import tandem.study.plan.Plan;
import tandem.study.plan.PlanDescription;

/** The finished tables of a job, on any of Hadoop's file systems, read with no Spark. Internal. */
public final class ResultFolder implements Tables {
  private final Folder folder;
  private final Manifest manifest;

  public ResultFolder(Folder folder, Manifest manifest) {
    this.folder = folder;
    this.manifest = manifest;
  }

  /**
   * Opens the folder at a path or URI.
   *
   * @param sparkSettings of which those under {@code spark.hadoop.} configure the file system
   * @throws InputException if it does not hold complete tables
   */
  public static ResultFolder open(String location, Map<String, String> sparkSettings) {
    Folder folder = Folder.at(location, sparkSettings);
    Location place = Location.of(location);
    try {
      if (folder.has(Manifest.FILE)) {
        Location file = Location.of(location + "/" + Manifest.FILE);
        return new ResultFolder(folder, Manifest.parse(folder.read(Manifest.FILE), file));
      }
      throw place.error(
          Store.isIn(folder)
              ? "The job has not finished. Wait for it, or resume it with the same `tandem run`."
              : "There are no results here. Name the folder that `tandem run` wrote.");
    } catch (IOException e) {
      throw place.error("The folder cannot be read: " + JobFailure.firstLine(e.getMessage()));
    }
  }

  /** The folder's full path or URI. */
  public String location() {
    return folder.toString();
  }

  /** The same with its scheme. */
  public String uri() {
    return folder.uri();
  }

  /** What made the tables. */
  public Manifest manifest() {
    return manifest;
  }

  /** The study, rebuilt from this folder alone. */
  public Plan plan() {
    try {
      byte[] data = folder.has(Manifest.DATA_FILE) ? folder.read(Manifest.DATA_FILE) : new byte[0];
      return PlanDescription.restore(
          manifest.study(), data, Location.of(folder + "/" + Manifest.FILE));
    } catch (IOException e) {
      throw damaged(Manifest.DATA_FILE, e);
    }
  }

  /** Whether this process has the very code that computed a config's stored runs. */
  public boolean hasSameCode(Config config) {
    try {
      String code = new Fingerprints().of(config.method().getClass());
      return code.equals(manifest.code().get(config.filter()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** It holds few rows in memory. */
  @Override
  public <R extends Record> void forEach(ResultTable<R> table, Consumer<? super R> rows) {
    TableDecoding<R> decoding = new TableDecoding<>(table);
    for (String part : manifest.tables().getOrDefault(table.name(), List.of())) {
      String name = table.name() + "/" + part;
      try (ParquetFile file = open(name)) {
        file.select(table.columns());
        for (@Nullable Object[] row = file.next(); row != null; row = file.next()) {
          rows.accept(decoding.decode(row));
        }
      } catch (IOException | ParquetRuntimeException e) {
        throw damaged(name, e);
      }
    }
  }

  /** The rows of a table that pass a test. */
  public <R extends Record> List<R> read(ResultTable<R> table, Predicate<? super R> wanted) {
    List<R> rows = new ArrayList<>();
    forEach(
        table,
        row -> {
          if (wanted.test(row)) {
            rows.add(row);
          }
        });
    return rows;
  }

  /** A whole table. */
  public <R extends Record> List<R> read(ResultTable<R> table) {
    return read(table, row -> true);
  }

  /** What goes into a file. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes or replaces a file, such as {@code report.html} or {@code figures/mse.svg}. */
  public void write(String name, Content content) {
    try (OutputStream out = folder.files().create(folder.file(name), true)) {
      content.writeTo(out);
    } catch (IOException | UncheckedIOException | FSError e) {
      throw JobFailure.explaining(e, location());
    }
  }

  /** The bytes of such a file, if it is there. */
  public Optional<byte[]> readFile(String name) {
    try {
      return folder.has(name) ? Optional.of(folder.read(name)) : Optional.empty();
    } catch (IOException | FSError e) {
      throw JobFailure.explaining(e, location());
    }
  }

  /** Deletes such a file, if it is there. */
  public void delete(String name) {
    try {
      folder.delete(name);
    } catch (IOException | FSError e) {
      throw JobFailure.explaining(e, location());
    }
  }

  private ParquetFile open(String name) throws IOException {
    FileStatus status = folder.files().getFileStatus(folder.file(name));
    try {
      return new ParquetFile(folder.files(), status);
    } catch (RuntimeException notParquet) {
      throw new IOException(notParquet.getMessage(), notParquet);
    }
  }

  private InputException damaged(String name, Exception cause) {
    String problem =
        cause instanceof FileNotFoundException
            ? "is missing"
            : "cannot be read (" + JobFailure.firstLine(cause.getMessage()) + ")";
    return Location.of(folder + "/" + name)
        .error("The file " + problem + ". Run the study again to rebuild it from the store.");
  }
}
