package tandem.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import tandem.numeric.ScalarMath;
import tandem.numeric.WeightedSample;
import tandem.numeric.particle.Weights;

/**
 * What one run, or several together, make of a {@link Subject}. Each map is by variable, and lacks
 * what the method cannot give.
 *
 * @param constants the parameters, and the outputs of parameters
 * @param draws equally weighted joint draws of those
 * @param filtered the states and the other outputs at each row, given the rows so far
 * @param smoothed the same, given all the rows
 * @param forecast those and the observed variables at each row ahead
 * @param logEvidence NaN from a method with no estimate
 */
public record Posterior(
    Map<String, Summary> constants,
    Map<String, double[]> draws,
    Map<String, List<Summary>> filtered,
    Map<String, List<Summary>> smoothed,
    Map<String, List<Summary>> forecast,
    double logEvidence) {
  /** Whether the parameters have only an estimate, with no spread. */
  public boolean isPointEstimate() {
    return !constants.isEmpty()
        && constants.values().stream().allMatch(at -> Double.isNaN(at.sd()));
  }

  /** The equal mixture of independent runs. Weights by evidence would add its noise to theirs. */
  static Posterior pooled(List<Posterior> runs) {
    Posterior first = runs.get(0);
    if (runs.size() == 1) {
      return first;
    }
    Map<String, Summary> constants = new LinkedHashMap<>();
    Map<String, double[]> draws = new LinkedHashMap<>();
    for (String name : first.draws.keySet()) {
      double[] all =
          each(runs, Posterior::draws, name).stream().flatMapToDouble(Arrays::stream).toArray();
      double[] finite = Arrays.stream(all).filter(Double::isFinite).toArray();
      draws.put(name, all);
      constants.put(
          name,
          finite.length == 0
              ? Summary.UNKNOWN
              : Summary.of(new WeightedSample(finite, new Weights(finite.length).normalised())));
    }
    double largest = runs.stream().mapToDouble(Posterior::logEvidence).max().orElseThrow();
    double mean = Summary.average(runs, run -> ScalarMath.exp(run.logEvidence - largest));
    return new Posterior(
        constants,
        draws,
        combined(runs, Posterior::filtered, Summary::pooled),
        combined(runs, Posterior::smoothed, Summary::pooled),
        combined(runs, Posterior::forecast, Summary::pooled),
        largest + ScalarMath.log(mean));
  }

  /**
   * By variable, how far one run's mean strays from another's, as an sd in posterior sds. For a
   * state it is the root mean square over the rows, of the smoothed means if all runs have them.
   */
  static Map<String, Double> scatter(List<Posterior> runs) {
    Map<String, Double> scatter = new LinkedHashMap<>();
    for (String name : runs.get(0).constants.keySet()) {
      scatter.put(name, Summary.scatter(each(runs, Posterior::constants, name)));
    }
    boolean smoothed = runs.stream().noneMatch(run -> run.smoothed.isEmpty());
    combined(runs, smoothed ? Posterior::smoothed : Posterior::filtered, Summary::scatter)
        .forEach(
            (name, rows) -> scatter.put(name, Math.sqrt(Summary.average(rows, one -> one * one))));
    return scatter;
  }

  private static <T> Map<String, List<T>> combined(
      List<Posterior> runs,
      Function<Posterior, Map<String, List<Summary>>> table,
      Function<List<Summary>, T> rule) {
    Map<String, List<T>> result = new LinkedHashMap<>();
    for (String name : table.apply(runs.get(0)).keySet()) {
      List<List<Summary>> courses = each(runs, table, name);
      result.put(
          name,
          IntStream.range(0, courses.get(0).size())
              .mapToObj(row -> rule.apply(courses.stream().map(course -> course.get(row)).toList()))
              .toList());
    }
    return result;
  }

  private static <T> List<T> each(
      List<Posterior> runs, Function<Posterior, Map<String, T>> table, String name) {
    return runs.stream().map(run -> Objects.requireNonNull(table.apply(run).get(name))).toList();
  }
}
