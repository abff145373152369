package tandem.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.input.Storage;

/**
 * Users' files as a job finds them: on the driver's disk, among those that {@code --files} shipped,
 * or at any Hadoop URI. Hadoop is loaded only for a URI or for Parquet. Internal.
 */
public final class JobStorage implements Storage {
  /** A scheme has two letters or more, which tells it from a Windows drive. */
  private static final Pattern URI_START = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");

  private static final List<String> SHIPPING = List.of("spark.files", "spark.yarn.dist.files");

  /** Thrown by {@link #localOnly} storage in place of reaching another machine. */
  public static final class Remote extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Storage local = Storage.local();
  private final Supplier<HadoopStorage> hadoop;
  private final boolean reachesRemote;
  private final List<String> shipped = new ArrayList<>();
  private final Map<String, String> standsFor = new HashMap<>();

  public JobStorage(
      Map<String, String> settings, Supplier<HadoopStorage> hadoop, boolean reachesRemote) {
    this.hadoop = hadoop;
    this.reachesRemote = reachesRemote;
    for (String key : SHIPPING) {
      shipped.addAll(List.of(settings.getOrDefault(key, "").split(",")));
    }
  }

  /** Storage that follows Spark's settings for Hadoop and for shipped files. */
  public static Storage of(Map<String, String> sparkSettings) {
    return new JobStorage(sparkSettings, () -> HadoopStorage.of(sparkSettings), true);
  }

  /** The same, for a process that may lack the cluster's settings. It throws {@link Remote}. */
  public static Storage localOnly(Map<String, String> sparkSettings) {
    return new JobStorage(sparkSettings, () -> HadoopStorage.of(sparkSettings), false);
  }

  /** Whether a location is a URI of something other than this machine's disk. */
  public static boolean isRemote(String location) {
    return isUri(location) && !location.startsWith("file:");
  }

  /** The path of a location that is not remote, which may be a {@code file:} URI. */
  public static String localPath(String location) {
    return location.startsWith("file:") ? location.substring(5).replace("%20", " ") : location;
  }

  static boolean isUri(String location) {
    return URI_START.matcher(location).lookingAt();
  }

  @Override
  public byte[] read(String location, long largestSize) {
    String found = find(location);
    return isRemote(found) ? remote().read(found, largestSize) : local.read(found, largestSize);
  }

  @Override
  public boolean exists(String location) {
    String found = find(location);
    return isRemote(found) ? remote().exists(found) : local.exists(found);
  }

  @Override
  public boolean isFolder(String location) {
    String found = find(location);
    return isRemote(found) ? remote().isFolder(found) : local.isFolder(found);
  }

  @Override
  public String resolve(String baseFile, String relative) {
    return isRemote(baseFile) && !isUri(relative)
        ? HadoopStorage.resolve(baseFile, relative)
        : local.resolve(baseFile, relative);
  }

  @Override
  public List<String> parquetColumns(String location) {
    return parquet(location).columns();
  }

  @Override
  public void readParquet(
      String location, List<String> columns, Consumer<@Nullable Object[]> rows) {
    parquet(location).read(columns, rows);
  }

  private ParquetData parquet(String location) {
    String found = find(location);
    if (isRemote(found)) {
      return remote().parquet(found, location);
    }
    if (!local.exists(found)) {
      // This fails, and names the nearest file.
      local.read(found, 0);
    }
    return hadoop.get().parquet(HadoopStorage.localUri(found), location);
  }

  private HadoopStorage remote() {
    if (!reachesRemote) {
      throw new Remote();
    }
    return hadoop.get();
  }

  /**
   * Where a file really is. Shipping drops a file's folder: YARN and Kubernetes put it in the
   * working directory, and a standalone cluster leaves it at the URI that it was submitted from.
   */
  private String find(String location) {
    if (isRemote(location) || local.exists(location)) {
      return location;
    }
    String name = lastName(location);
    for (String entry : shipped) {
      int alias = entry.lastIndexOf('#');
      if (!name.isEmpty() && name.equals(lastName(entry.substring(alias + 1)))) {
        String earlier = standsFor.putIfAbsent(name, location);
        if (earlier != null && !earlier.equals(location)) {
          throw Location.of(location)
              .error(
                  "--files cannot tell this file from %s, which has the same name. Rename one."
                      .formatted(Phrases.quote(earlier)));
        }
        return local.exists(name) ? name : entry.substring(0, alias < 0 ? entry.length() : alias);
      }
    }
    return location;
  }

  private static String lastName(String location) {
    return location.substring(location.lastIndexOf('/') + 1).replace("%20", " ");
  }
}
