package tandem.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.model.Assignment;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.model.Series;
import tandem.model.expression.Expression;
import tandem.model.expression.Graph;
import tandem.model.expression.Operation;
import tandem.study.plan.ModelSetup;
import tandem.study.plan.Problem;
import tandem.study.plan.SeriesSource;

/**
 * What is fitted: a model, its series, and the rows after it that are to be forecast.
 *
 * @param future blank rows
 */
public record Subject(Model model, Series series, List<Observation> future) {
  /**
   * The problem's series, with so many rows ahead. They follow at its usual interval, unless the
   * model takes inputs from the data: then they are the blank rows at the end of the data.
   *
   * @throws tandem.input.InputException if the model lacks what it needs to reach them
   */
  public static Subject of(Problem problem, int ahead) {
    Model model = problem.model();
    Series series = problem.draw(0).series();
    if (ahead > 0 && !model.inputs().isEmpty()) {
      return withGivenFuture(model, series, ahead);
    }
    double last = series.times()[series.size() - 1];
    double interval = usualInterval(model, series);
    Observation blank = series.origin();
    List<Observation> future = new ArrayList<>();
    for (int row = 0; row < ahead; row++) {
      double from = last + row * interval;
      double to = last + (row + 1) * interval;
      Optional<String> refusal = model.refusesInterval(from, to);
      if (refusal.isPresent()) {
        throw Location.of("--ahead")
            .error(
                "the forecast cannot reach t = %s: %s".formatted(Phrases.exact(to), refusal.get()));
      }
      future.add(new Observation(from, to, blank.values(), blank.inputs(), blank.inputs(), false));
    }
    return new Subject(model, series, List.copyOf(future));
  }

  private static Subject withGivenFuture(Model model, Series series, int ahead) {
    int known = series.size();
    while (known > 1 && series.row(known - 1).isBlank()) {
      known--;
    }
    if (series.size() - known < ahead) {
      throw Location.of("--ahead")
          .error(
              ("a forecast needs the future values of the input %s. Add %s to the end of the data, with"
                      + " the time and each input, and with %s left blank. Or give a study an 'inputs'"
                      + " table that reaches that far.")
                  .formatted(
                      Phrases.list(model.inputs()),
                      Phrases.count(ahead - (series.size() - known), "row"),
                      Phrases.list(model.observed())));
    }
    Series past = SeriesSource.Recorded.of(series).head(known).series();
    return new Subject(
        model, past, IntStream.range(known, known + ahead).mapToObj(series::row).toList());
  }

  /** The median, which a gap in the data leaves alone. */
  private static double usualInterval(Model model, Series series) {
    double[] times = series.times();
    double[] intervals =
        IntStream.range(1, times.length)
            .mapToDouble(row -> times[row] - times[row - 1])
            .sorted()
            .toArray();
    if (intervals.length > 0) {
      return intervals[(intervals.length - 1) / 2];
    }
    double step = model.isDiscrete() ? model.solver().step() : 1;
    return times[0] > series.start() ? times[0] - series.start() : step;
  }

  /**
   * The same with its parameters fixed at these values. The setup is the one that gave the model.
   */
  Subject at(Map<String, Summary> estimates, ModelSetup setup) {
    List<Assignment> values = new ArrayList<>(setup.set());
    values.removeIf(given -> model.parameters().contains(given.name()));
    for (String parameter : model.parameters()) {
      double value = Objects.requireNonNull(estimates.get(parameter)).mean();
      values.add(new Assignment(parameter, Phrases.exact(value), Location.of("the estimate")));
    }
    ModelSetup fixed =
        ModelSetup.of(setup.file(), values, setup.solver())
            .following(setup.timeline())
            .withChosenStep(setup.chosenStep());
    return new Subject(fixed.model().censoring(series.censored()), series, future);
  }

  /** The parameters, and the outputs that depend on nothing else. */
  public List<String> constants() {
    return Stream.concat(model.parameters().stream(), outputs(false)).toList();
  }

  /** The declared states, and the outputs that change with time. */
  public List<String> varying() {
    return Stream.concat(model.declaredStates().stream(), outputs(true)).toList();
  }

  private Stream<String> outputs(boolean varying) {
    List<Expression> states = model.symbolic().states();
    Predicate<Expression> changes =
        node -> node.operation() == Operation.SHARED || states.contains(node);
    return model.symbolic().equations().outputs().entrySet().stream()
        .filter(output -> Graph.contains(List.of(output.getValue()), changes) == varying)
        .map(Map.Entry::getKey);
  }
}
