package tandem.filter.ensemble;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tandem.model.Model;
import tandem.model.expression.Graph;
import tandem.model.expression.Operation;
import tandem.model.language.Equations;

/**
 * Where a model's states and observations lie. A state lies at its index, and an observation at the
 * states that it uses. Distances go round the ring if the equations wrap.
 *
 * @param global the columns with no place: parameters, and states with no index
 */
record Places(List<Place> local, int[] global) {
  /**
   * The taper's half-width in radii, with which it is close to a Gaussian whose sd is the radius.
   */
  private static final double HALF_WIDTH = 1.82;

  private static final double LEAST_WEIGHT = 1e-3;

  /** A lag lies where its state does. */
  private static final Pattern INDEXED = Pattern.compile("(?:lag\\()?([^\\[]+)\\[([-\\d, ]+)].*");

  /** The states at one index, and the observations that reach them. */
  record Place(int[] states, Neighbours neighbours) {}

  static Places of(Model model, double radius) {
    return model
        .symbolic()
        .cached(List.of(Places.class, radius), Places.class, () -> find(model, radius));
  }

  private static Places find(Model model, double radius) {
    Equations equations = model.symbolic().equations();
    Map<Integer, List<Double>> positions = new LinkedHashMap<>();
    double[] periods = locate(model.states(), equations.wraps(), positions);
    int[] global =
        IntStream.range(0, model.variables().size())
            .filter(i -> !positions.containsKey(i))
            .toArray();
    if (positions.isEmpty()) {
      return new Places(List.of(new Place(new int[0], Neighbours.all(model))), global);
    }
    // Given those before it, a correlated value would use the states of them all.
    List<List<List<Double>>> sources =
        equations.observations().stream()
            .map(
                law ->
                    Graph.nodes(law.arguments()).stream()
                        .filter(node -> node.operation() == Operation.COLUMN)
                        .map(node -> positions.get(node.index()))
                        .filter(Objects::nonNull)
                        .toList())
            .toList();
    Map<List<Double>, List<Integer>> states = new LinkedHashMap<>();
    positions.forEach(
        (state, at) -> states.computeIfAbsent(at, key -> new ArrayList<>()).add(state));
    List<Place> local = new ArrayList<>();
    states.forEach(
        (at, own) -> {
          double[] weights = new double[sources.size()];
          // An observation that uses no indexed state is at no distance from any.
          Arrays.setAll(
              weights,
              k ->
                  taper(
                      sources.get(k).stream()
                          .mapToDouble(source -> distance(at, source, periods))
                          .min()
                          .orElse(0),
                      radius));
          int[] near =
              IntStream.range(0, weights.length).filter(k -> weights[k] > LEAST_WEIGHT).toArray();
          local.add(
              new Place(
                  own.stream().mapToInt(Integer::intValue).toArray(),
                  new Neighbours(
                      near, Arrays.stream(near).mapToDouble(k -> weights[k]).toArray())));
        });
    return new Places(local, global);
  }

  /**
   * Gives each indexed state its position. On a ring every name goes once round, in the units of
   * the first, so that fast variables lie among the slow ones that they belong to.
   *
   * @return the length of the ring along each of two indices, or infinity
   */
  private static double[] locate(
      List<String> states, boolean ring, Map<Integer, List<Double>> positions) {
    Map<List<Object>, DoubleSummaryStatistics> ranges = new HashMap<>();
    Map<Integer, String> names = new HashMap<>();
    for (int state = 0; state < states.size(); state++) {
      Matcher name = INDEXED.matcher(states.get(state));
      if (name.matches()) {
        List<Double> indices =
            Arrays.stream(name.group(2).split(",", -1))
                .map(Double::valueOf)
                .collect(Collectors.toList());
        names.put(state, name.group(1));
        positions.put(state, indices);
        for (int axis = 0; axis < indices.size(); axis++) {
          ranges
              .computeIfAbsent(List.of(name.group(1), axis), key -> new DoubleSummaryStatistics())
              .accept(indices.get(axis));
        }
      }
    }
    double[] periods = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    positions.forEach(
        (state, indices) -> {
          for (int axis = 0; ring && axis < indices.size(); axis++) {
            DoubleSummaryStatistics range =
                requireNonNull(ranges.get(List.of(requireNonNull(names.get(state)), axis)));
            double length = range.getMax() - range.getMin() + 1;
            periods[axis] = Double.isInfinite(periods[axis]) ? length : periods[axis];
            indices.set(axis, (indices.get(axis) - range.getMin()) * (periods[axis] / length));
          }
        });
    return periods;
  }

  /** Along the indices that both have. */
  private static double distance(List<Double> one, List<Double> other, double[] periods) {
    double squares = 0;
    for (int axis = 0; axis < Math.min(one.size(), other.size()); axis++) {
      double direct = Math.abs(one.get(axis) - other.get(axis));
      double shortest = Math.min(direct, periods[axis] - direct);
      squares += shortest * shortest;
    }
    return Math.sqrt(squares);
  }

  /** Gaspari and Cohn's function of degree 5, which reaches 0 at two half-widths. */
  static double taper(double distance, double radius) {
    double z = distance == 0 ? 0 : distance / (HALF_WIDTH * radius);
    if (z <= 1) {
      return 1 + z * z * (-5.0 / 3 + z * (5.0 / 8 + z * (0.5 - z / 4)));
    }
    return z >= 2
        ? 0
        : 4 - 2 / (3 * z) + z * (-5 + z * (5.0 / 3 + z * (5.0 / 8 + z * (-0.5 + z / 12))));
  }
}
