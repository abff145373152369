package tandem.benchmarks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tandem.benchmarks.ClaimsFile.Region;
import tandem.input.InputException;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.report.content.ReportSource;
import tandem.report.content.ReportedStudy;
import tandem.results.ResultFolder;
import tandem.results.compare.ConfigRuns;

/** Fills the marked regions of a Markdown page from results, and leaves its prose. Internal. */
public final class ClaimsPage {
  private static final Pattern REGION =
      Pattern.compile("(<!-- generated: (\\S+) -->\n).*?(<!-- end -->)", Pattern.DOTALL);

  /** The one region that needs no entry in the claims file. */
  private static final String STUDIES = "studies";

  private final StudyConfigs studies;
  private final String machines;
  private final SortedMap<String, ResultFolder> folders;

  ClaimsPage(StudyConfigs studies, String machines, SortedMap<String, ResultFolder> folders) {
    this.folders = folders;
    this.studies = studies;
    this.machines = machines;
  }

  /** Reads these results, by their studies' names. */
  public static ClaimsPage of(SortedMap<String, ResultFolder> results) {
    Map<String, List<ConfigRuns>> configs = new LinkedHashMap<>();
    results.forEach((name, folder) -> configs.put(name, ConfigRuns.read(folder, metric -> true)));
    String machines =
        results.values().stream()
            .map(ResultFolder::manifest)
            .map(
                manifest ->
                    "%s, %s runs at a time, Java %s, Spark %s"
                        .formatted(
                            manifest.machine().get("processor"),
                            manifest.machine().get("parallelism"),
                            manifest.versions().get("java"),
                            manifest.versions().get("spark")))
            .distinct()
            .collect(Collectors.joining("; "));
    return new ClaimsPage(new StudyConfigs(configs), machines, results);
  }

  /**
   * The page with its regions filled.
   *
   * @throws InputException if the page, the claims file and the results do not fit each other
   */
  public String fill(String page, String claims, Location claimsFile) {
    Map<String, Region> regions = ClaimsFile.parse(claims, claimsFile);
    Set<String> unused = new LinkedHashSet<>(regions.keySet());
    String filled =
        REGION
            .matcher(page)
            .replaceAll(
                marked -> {
                  String name = marked.group(2);
                  unused.remove(name);
                  try {
                    return "$1" + Matcher.quoteReplacement(content(name, regions)) + "$3";
                  } catch (IllegalArgumentException mistake) {
                    throw claimsFile.error(
                        "in " + Phrases.quote(name) + ", " + mistake.getMessage());
                  }
                });
    if (!unused.isEmpty()) {
      throw claimsFile.error(
          "the page has no lines <!-- generated: %s --> and <!-- end -->."
              .formatted(unused.iterator().next()));
    }
    return filled;
  }

  private String content(String name, Map<String, Region> regions) {
    if (name.equals(STUDIES)) {
      return sizes();
    }
    Region region = regions.get(name);
    if (region == null) {
      throw new IllegalArgumentException("the page marks a region that this file lacks.");
    }
    if (!region.winners().isEmpty()) {
      return WinnerTable.of(reported(region.winners()));
    }
    return region.claims().isEmpty()
        ? FigureTable.of(region, studies)
        : ClaimTable.of(region, studies);
  }

  private Map<String, ReportedStudy> reported(String start) {
    Map<String, ReportedStudy> found = new LinkedHashMap<>();
    folders.keySet().stream()
        .filter(name -> name.startsWith(start))
        .forEach(
            name ->
                found.put(
                    name,
                    new ReportedStudy(
                        new ReportSource.InFolder(Objects.requireNonNull(folders.get(name))))));
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "no study's name starts with " + Phrases.quote(start) + ".");
    }
    return found;
  }

  private String sizes() {
    List<List<String>> rows = new ArrayList<>();
    studies.byName().forEach((name, configs) -> rows.add(size(Markdown.code(name), configs)));
    rows.add(size("all", studies.byName().values().stream().flatMap(List::stream).toList()));
    return Markdown.table(List.of("study", "configs", "runs", "failed", "CPU seconds"), rows)
        + "\nMeasured on "
        + machines
        + ".\n";
  }

  private static List<String> size(String name, List<ConfigRuns> configs) {
    return List.of(
        name,
        Phrases.whole(configs.size()),
        Phrases.whole(configs.stream().mapToLong(ConfigRuns::replicates).sum()),
        Phrases.whole(configs.stream().mapToLong(ConfigRuns::failures).sum()),
        Phrases.whole(Math.round(configs.stream().mapToDouble(ConfigRuns::cpuSeconds).sum())));
  }
}
