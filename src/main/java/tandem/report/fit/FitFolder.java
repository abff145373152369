package tandem.report.fit;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tandem.fit.Fit;
import tandem.input.InputException;
import tandem.input.Location;
import tandem.report.page.Gallery;
import tandem.report.plot.Drawing;

/**
 * The folder of a fit, on this machine's disk. It keeps a list of the files that fits have written,
 * and no other file is ever replaced or removed. Internal.
 */
public final class FitFolder {
  private static final String LIST = ".tandem-fit";

  /** What a fit writes, in the folder itself or in that of one series. */
  private static final Pattern OWN =
      Pattern.compile(
          "([a-z0-9-]+/)?(fit\\.html|(parameters|draws|states|forecast|warnings)\\.csv|figures/[a-z0-9-]+\\.svg)");

  private final Path path;
  private final Set<String> earlier = new TreeSet<>();
  private final Set<String> written = new TreeSet<>();

  /**
   * Looks at the place, and writes nothing yet.
   *
   * @throws tandem.input.InputException if it holds files, and no fit wrote them
   */
  public FitFolder(String location) {
    try {
      path = Path.of(location);
      if (Files.isRegularFile(path.resolve(LIST))) {
        Files.readAllLines(path.resolve(LIST)).stream()
            .filter(OWN.asMatchPredicate())
            .forEach(earlier::add);
      } else if (Files.exists(path) && !isEmptyFolder(path)) {
        throw Location.of(location)
            .error(
                "This is not empty, and no fit wrote it, so it is left alone. Name a new folder with --out.");
      }
      Path existing = path.toAbsolutePath();
      while (!Files.exists(existing)) {
        existing = Objects.requireNonNull(existing.getParent());
      }
      if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
        throw Location.of(location).error("The folder cannot be written. Name another with --out.");
      }
    } catch (IOException | InvalidPathException e) {
      throw Location.of(location).error("The folder cannot be used (" + e.getMessage() + ").");
    }
  }

  /** A file manager's own hidden file does not count. */
  private static boolean isEmptyFolder(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return false;
    }
    try (Stream<Path> entries = Files.list(path)) {
      return entries.allMatch(entry -> entry.endsWith(".DS_Store"));
    }
  }

  /**
   * Writes a fit's tables, and then its page, and gives a sentence for each figure that failed.
   *
   * @param prefix empty, or the folder of one series with a slash after it
   */
  public List<String> write(
      String prefix, String title, Fit fit, List<String> notes, String command) {
    FitTables.of(fit).forEach((name, bytes) -> write(prefix + name, bytes));
    Gallery gallery = new Gallery(Drawing::new);
    String page = FitPage.of(title, fit, notes, command, gallery);
    gallery
        .files()
        .forEach((name, text) -> write(prefix + name, text.getBytes(StandardCharsets.UTF_8)));
    write(prefix + FitPage.FILE, page.getBytes(StandardCharsets.UTF_8));
    return gallery.troubles();
  }

  /** Writes the page that leads to those of several series, given their folders by name. */
  public void writeIndex(String title, Map<String, String> folders) {
    write(FitPage.FILE, FitPage.index(title, folders).getBytes(StandardCharsets.UTF_8));
  }

  /** Removes what an earlier fit wrote and this one has not. */
  public void finish() {
    try {
      for (String name : earlier) {
        if (!written.contains(name)) {
          Files.deleteIfExists(path.resolve(name));
        }
      }
      Files.write(path.resolve(LIST), written);
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  /** Where the first page is. */
  public Path page() {
    return path.resolve(FitPage.FILE);
  }

  private void write(String name, byte[] bytes) {
    Path file = path.resolve(name);
    try {
      if (!earlier.contains(name) && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw Location.of(file.toString())
            .error(
                "No fit wrote this file, so it is left alone. Move it, or name a new folder with --out.");
      }
      Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
      // Listed first, so that a fit which is killed leaves nothing that looks like someone else's.
      if (!earlier.contains(name)) {
        Files.write(
            path.resolve(LIST),
            List.of(name),
            StandardOpenOption.CREATE,
            StandardOpenOption.APPEND);
      }
      written.add(name);
      Files.write(file, bytes);
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  private static InputException unwritable(Path file, IOException cause) {
    return Location.of(file.toString())
        .error("This cannot be written (" + cause.getMessage() + ").");
  }
}
