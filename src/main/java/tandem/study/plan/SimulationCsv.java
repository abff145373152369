package tandem.study.plan;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import tandem.model.Model;
import tandem.model.Series;
import tandem.model.Simulation;

/** Writes the columns: time, the observed variables, the inputs, and {@code true_} values. */
final class SimulationCsv {
  private SimulationCsv() {}

  static void write(Problem problem, Simulation simulation, Appendable out) throws IOException {
    Map<String, double[]> columns = columns(problem, simulation);
    // Names in the model language hold no quote or formula sign, but two indices have a comma.
    StringJoiner header = new StringJoiner(",", "", "\n");
    columns.keySet().forEach(name -> header.add(name.contains(",") ? '"' + name + '"' : name));
    out.append(header.toString());
    List<double[]> values = List.copyOf(columns.values());
    double[][] sides = simulation.series().sides();
    for (int row = 0; row < simulation.series().size(); row++) {
      StringJoiner line = new StringJoiner(",", "", "\n");
      for (int column = 0; column < values.size(); column++) {
        // The observed variables follow the time.
        double side = column > 0 && column <= sides.length ? sides[column - 1][row] : 0;
        line.add((side < 0 ? "<" : side > 0 ? ">" : "") + cell(values.get(column)[row]));
      }
      out.append(line.toString());
    }
  }

  private static Map<String, double[]> columns(Problem problem, Simulation simulation) {
    Model model = problem.model();
    Series series = simulation.series();
    Map<String, double[]> columns = new LinkedHashMap<>();
    boolean timeIsTaken = model.observed().contains("time") || model.inputs().contains("time");
    columns.put(timeIsTaken ? "t" : "time", series.times());
    for (int observed = 0; observed < model.observed().size(); observed++) {
      columns.put(model.observed().get(observed), series.values()[observed]);
    }
    for (int input = 0; input < model.inputs().size(); input++) {
      columns.put(model.inputs().get(input), series.inputs()[input]);
    }
    if (problem.source() instanceof SeriesSource.Simulated simulated) {
      Set<String> names = new LinkedHashSet<>(model.scored());
      names.addAll(simulated.system().model().scored());
      for (String name : names) {
        double[] truth = simulation.values().get(name);
        if (truth != null) {
          columns.putIfAbsent("true_" + name, truth);
        }
      }
    }
    return columns;
  }

  /** Text that reads back as the same double. */
  private static String cell(double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }
}
