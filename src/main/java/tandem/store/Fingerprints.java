package tandem.store;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import tandem.study.run.Runner;

/**
 * Hashes the code behind a run, so that results of different code are never mixed. A filter's
 * fingerprint covers every class that {@link Runner} or the filter's class leads to, in libraries
 * too, and for a plug-in every file in its jar. What reads a study is left out, since all that it
 * makes is in the config's id, and so is what builds the tables, since each job builds them anew.
 * Packing the same classes again changes nothing.
 */
public final class Fingerprints {
  private static final int LENGTH = 16;

  /** A build leaves its dates and tools under META-INF. */
  private static final Pattern CONTENT = Pattern.compile("(?!META-INF/).*");

  private static final Pattern PLATFORM =
      Pattern.compile("(\\[|scala/|org/apache/(spark|hadoop)/).*");

  /** A class cannot change once it is loaded, so a process hashes what it leads to only once. */
  private static final ClassValue<Map<String, String>> REACHABLE =
      new ClassValue<>() {
        @Override
        protected Map<String, String> computeValue(Class<?> root) {
          Map<String, String> hashes =
              new HashMap<>(root == Runner.class ? Map.of() : get(Runner.class));
          try {
            hashReachable(root, hashes);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return hashes;
        }
      };

  private final Map<Class<?>, String> known = new HashMap<>();

  public String of(Class<?> method) throws IOException {
    String fingerprint = known.get(method);
    if (fingerprint == null) {
      byte[] all = (method.getName() + hashes(method)).getBytes(StandardCharsets.UTF_8);
      fingerprint = DigestUtils.sha256Hex(all).substring(0, LENGTH);
      known.put(method, fingerprint);
    }
    return fingerprint;
  }

  /** The hash of each file that a filter's fingerprint covers. */
  SortedMap<String, String> hashes(Class<?> method) throws IOException {
    SortedMap<String, String> hashes = new TreeMap<>(REACHABLE.get(method));
    Optional<Path> source = source(method);
    if (source.isPresent() && !source.equals(source(Runner.class))) {
      hashContent(source.get(), hashes);
    }
    return hashes;
  }

  /** The jar or folder that a class came from. */
  private static Optional<Path> source(Class<?> type) {
    try {
      CodeSource source = type.getProtectionDomain().getCodeSource();
      return source != null
              && source.getLocation() != null
              && source.getLocation().getProtocol().equals("file")
          ? Optional.of(Path.of(source.getLocation().toURI()))
          : Optional.empty();
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  private static void hashContent(Path root, Map<String, String> hashes) throws IOException {
    if (!Files.isDirectory(root)) {
      try (FileSystem jar = FileSystems.newFileSystem(root)) {
        hashContent(jar.getPath("/"), hashes);
      }
      return;
    }
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.toList()) {
        String name = root.relativize(path).toString().replace('\\', '/');
        if (CONTENT.matcher(name).matches() && Files.isRegularFile(path)) {
          try (InputStream in = Files.newInputStream(path)) {
            hashes.put(name, DigestUtils.sha256Hex(in));
          }
        }
      }
    }
  }

  private static void hashReachable(Class<?> root, Map<String, String> hashes) throws IOException {
    Deque<String> waiting = new ArrayDeque<>(List.of(root.getName().replace('.', '/')));
    Set<String> seen = new HashSet<>(hashes.keySet());
    while (!waiting.isEmpty()) {
      String file = waiting.pop() + ".class";
      if (!seen.add(file) || isPlatform(file)) {
        continue;
      }
      try (InputStream in = root.getClassLoader().getResourceAsStream(file)) {
        if (in != null) {
          byte[] bytes = in.readAllBytes();
          hashes.put(file, DigestUtils.sha256Hex(bytes));
          waiting.addAll(classesNamedIn(bytes));
        }
      }
    }
  }

  /** The numbers are the same on every Java and Spark, so stored runs serve on another. */
  private static boolean isPlatform(String file) {
    return PLATFORM.matcher(file).matches()
        || ClassLoader.getPlatformClassLoader().getResource(file) != null;
  }

  /** Reads a class file's constant pool, as in section 4.4 of the JVM Specification. */
  private static List<String> classesNamedIn(byte[] classFile) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile));
    in.skipNBytes(8);
    String[] texts = new String[in.readUnsignedShort()];
    List<Integer> classes = new ArrayList<>();
    int index = 1;
    while (index < texts.length) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case 1 -> texts[index] = in.readUTF();
        case 7 -> classes.add(in.readUnsignedShort());
        case 8, 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        case 5, 6 -> in.skipNBytes(8);
        default -> in.skipNBytes(4);
      }
      // A long or a double takes two places.
      index += tag == 5 || tag == 6 ? 2 : 1;
    }
    return classes.stream().map(place -> texts[place]).toList();
  }
}
