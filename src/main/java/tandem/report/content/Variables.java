package tandem.report.content;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tandem.input.Location;
import tandem.model.Assignment;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Solver;

/** A scenario's variables by kind, which the tables do not tell apart. */
public record Variables(
    List<String> outputs, List<String> parameters, List<String> states, List<String> observed) {
  public static final Variables NONE = new Variables(List.of(), List.of(), List.of(), List.of());

  /** From the stored model. The stored plan would need the data, and any plug-in's jar. */
  static Variables of(ManifestNode scenario, List<ManifestNode> models) {
    ManifestNode file = models.get((int) scenario.get("model").number());
    Location place = Location.of("manifest.json");
    List<Assignment> set =
        scenario.get("set").texts().entrySet().stream()
            .map(entry -> new Assignment(entry.getKey(), entry.getValue(), place))
            .toList();
    ManifestNode solver = scenario.get("solver");
    Solver.Scheme scheme =
        Solver.Scheme.valueOf(solver.get("scheme").text().toUpperCase(Locale.ROOT));
    Model model =
        ModelFile.parse(file.get("name").text(), file.get("text").text())
            .resolve(set, new Solver(scheme, solver.get("step").number()));
    return new Variables(
        model.outputs(), model.parameters(), model.declaredStates(), model.observed());
  }

  /** The outputs and the parameters, which figures show alike. */
  public List<String> estimated() {
    return Stream.concat(outputs.stream(), parameters.stream()).toList();
  }

  /** Whether it is one of {@link #estimated}. */
  boolean isEstimated(String name) {
    return outputs.contains(name) || parameters.contains(name);
  }

  public boolean has(String name) {
    return isEstimated(name) || states.contains(name) || observed.contains(name);
  }

  /**
   * At most so many for figures over time, with some of each kind. The observed ones come in where
   * there is no truth, since only they have something to be compared with.
   */
  List<String> chosen(int most, boolean simulated) {
    List<String> data = first(observed, simulated ? 0 : most / 2);
    int left = most - data.size();
    List<String> unknown = first(estimated(), Math.max(left - states.size(), (left + 1) / 2));
    return Stream.of(data, unknown, first(states, left - unknown.size()))
        .flatMap(List::stream)
        .toList();
  }

  /** How many {@link #chosen} would give with no limit. */
  public int count(boolean simulated) {
    return estimated().size() + states.size() + (simulated ? 0 : observed.size());
  }

  private static List<String> first(List<String> names, int most) {
    return names.subList(0, Math.min(names.size(), most));
  }
}
