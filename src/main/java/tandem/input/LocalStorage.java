package tandem.input;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Files on the local disk, named by a path or a {@code file:} URI. */
final class LocalStorage implements Storage {
  /** A scheme has two letters or more, which tells it from a Windows drive. */
  private static final Pattern URI_START = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");

  private static final int MOST_NEIGHBOURS = 1000;

  @Override
  public byte[] read(String location, long largestSize) {
    Path path = path(location);
    Location file = Location.of(location);
    if (Files.isDirectory(path)) {
      throw file.error("This is a folder. Name a file in it.");
    }
    try (InputStream stream = Files.newInputStream(path)) {
      if (Files.size(path) <= largestSize) {
        // A pipe reports no size, so the read is bounded too.
        byte[] bytes = stream.readNBytes((int) Math.min(largestSize, Integer.MAX_VALUE - 16) + 1);
        if (bytes.length <= largestSize) {
          return bytes;
        }
      }
      throw Storage.tooLarge(location, largestSize);
    } catch (NoSuchFileException e) {
      throw file.error("There is no such file." + nearestNeighbour(path));
    } catch (AccessDeniedException e) {
      throw file.error("You do not have permission to read the file.");
    } catch (IOException e) {
      throw file.error("The file cannot be read: " + e.getMessage());
    }
  }

  @Override
  public boolean exists(String location) {
    return Files.exists(path(location));
  }

  @Override
  public boolean isFolder(String location) {
    return Files.isDirectory(path(location));
  }

  @Override
  public String resolve(String baseFile, String relative) {
    if (isUri(relative)) {
      return relative;
    }
    if (relative.startsWith("~/")) {
      return System.getProperty("user.home") + relative.substring(1);
    }
    Path written = path(baseFile).resolveSibling(path(relative));
    Path slashed = path(baseFile).resolveSibling(path(relative.replace('\\', '/')));
    Path found = !Files.exists(written) && Files.exists(slashed) ? slashed : written;
    // Dropping "folder/.." would lead elsewhere if the folder were a symbolic link.
    Path tidy = found.normalize();
    return (Files.exists(found) && !isSameFile(found, tidy) ? found : tidy).toString();
  }

  @Override
  public List<String> parquetColumns(String location) {
    throw needsHadoop(location, "Parquet");
  }

  @Override
  public void readParquet(
      String location, List<String> columns, Consumer<@Nullable Object[]> rows) {
    throw needsHadoop(location, "Parquet");
  }

  private static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean isUri(String location) {
    return URI_START.matcher(location).lookingAt();
  }

  private static Path path(String location) {
    try {
      if (!isUri(location)) {
        return Path.of(location);
      }
      if (!location.startsWith("file:")) {
        throw needsHadoop(location, "this URI");
      }
      return Path.of(URI.create(location.replace(" ", "%20")));
    } catch (InvalidPathException e) {
      throw Location.of(location)
          .error("This is not a path here (" + e.getReason() + "). Check it, and the locale.");
    } catch (IllegalArgumentException e) {
      throw Location.of(location).error("This is not a file URI. Write file:///folder/name.");
    }
  }

  private static InputException needsHadoop(String location, String what) {
    return Location.of(location)
        .error("Reading " + what + " takes Spark's libraries. Use the tandem command.");
  }

  private static String nearestNeighbour(Path path) {
    try (Stream<Path> files = Files.list(path.toAbsolutePath().resolveSibling("."))) {
      List<String> names =
          files.limit(MOST_NEIGHBOURS).map(file -> file.getFileName().toString()).sorted().toList();
      return Phrases.didYouMean(String.valueOf(path.getFileName()), names)
          .map(question -> " " + question)
          .orElse("");
    } catch (IOException e) {
      return "";
    }
  }
}
