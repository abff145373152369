package tandem.results;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import tandem.input.Location;

/**
 * What made a folder's tables. It is written last, so tables without one are incomplete. Internal.
 *
 * @param command the command that repeats the job
 * @param finished when the job ended, in ISO form
 * @param seconds how long the job took, from when Spark had started
 * @param code the fingerprint of the code behind each filter id
 * @param tables the files of each table
 * @param study the resolved study, with the text of its models
 */
public record Manifest(
    int format,
    String name,
    String command,
    String finished,
    double seconds,
    Counts runs,
    Map<String, String> versions,
    Map<String, String> machine,
    Map<String, String> code,
    Map<String, List<String>> tables,
    Map<String, Object> study) {
  public static final int FORMAT = 1;
  public static final String FILE = "manifest.json";

  /** The values of the study's data, which replay needs. */
  static final String DATA_FILE = "study-data.bin";

  /** How the runs in the tables ended. */
  public record Counts(long ok, long failed, long timeout) implements Serializable {
    public static final Counts NONE = new Counts(0, 0, 0);

    /** All the runs. */
    public long total() {
      return ok + failed + timeout;
    }

    public Counts plus(Counts other) {
      return new Counts(ok + other.ok, failed + other.failed, timeout + other.timeout);
    }
  }

  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  public static Manifest parse(byte[] json, Location file) {
    try {
      JsonNode tree = JSON.readTree(json);
      int format = tree.path("format").asInt(0);
      if (format > FORMAT) {
        throw file.error(
            "The results have format %d, and this Tandem reads format %d. Use a newer Tandem."
                .formatted(format, FORMAT));
      }
      List<String> parts = List.of("runs", "versions", "machine", "code", "tables", "study");
      if (format == FORMAT && parts.stream().allMatch(part -> tree.path(part).isObject())) {
        return JSON.treeToValue(tree, Manifest.class);
      }
      throw file.error("This is not a manifest that Tandem wrote.");
    } catch (IOException e) {
      throw file.error(
          "The manifest is damaged. Run the study again to rebuild it from the store.");
    }
  }

  byte[] toJson() throws IOException {
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(this);
  }
}
