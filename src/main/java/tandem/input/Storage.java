package tandem.input;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where users' files are kept: the local disk, or anything that Hadoop can reach. A location is a
 * path or a URI. Every failure is an {@link InputException} that names the location. Internal.
 */
public interface Storage {
  /** The local disk, without Parquet. */
  static Storage local() {
    return new LocalStorage();
  }

  /** The whole file. One of more than {@code largestSize} bytes is refused, and not read. */
  byte[] read(String location, long largestSize);

  /** Whether a file or a folder is there. */
  boolean exists(String location);

  /** Whether a folder is there. */
  boolean isFolder(String location);

  /** Where a path written in {@code baseFile} leads. An absolute path or a URI stays as it is. */
  String resolve(String baseFile, String relative);

  /** The names of the top-level columns of a Parquet file, or of a folder of them. */
  List<String> parquetColumns(String location);

  /**
   * Passes on each row of a Parquet file, or of a folder's files in the order of their names.
   *
   * @param columns some of {@link #parquetColumns}, each once
   * @param rows takes a cell for each of {@code columns}: null, or a Number, Boolean, String,
   *     LocalDate, LocalTime, LocalDateTime or Instant. It does not keep the array, and what it
   *     throws must pass through
   */
  void readParquet(String location, List<String> columns, Consumer<@Nullable Object[]> rows);

  /** The refusal of a file of more than {@code largestSize} bytes. */
  static InputException tooLarge(String location, long largestSize) {
    String limit = Phrases.number(largestSize / (double) (1 << 20));
    return Location.of(location).error("The file is larger than the limit of " + limit + " MiB.");
  }
}
