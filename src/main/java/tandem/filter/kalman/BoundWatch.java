package tandem.filter.kalman;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tandem.filter.Columns;
import tandem.filter.Confinement;
import tandem.filter.Filter;
import tandem.filter.FilterMethod;
import tandem.input.Phrases;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.Marginal;

/**
 * Watches a {@link GaussianMethod} for a state that stays within an sd of a root's bound. The true
 * posterior piles up against the bound there, while a Kalman update spreads across it. Internal.
 */
public final class BoundWatch {
  /** A start on the bound, or a brief visit, is soon forgotten. */
  private static final double HARMLESS_SHARE = 0.2;

  private final Model model;
  private final @Nullable Confinement confinement;
  private final int[] rowsAtBound;
  private int rows;

  /** A watch on one run, which does nothing for other methods or a model with no such bound. */
  public BoundWatch(FilterMethod method, Model model, Observation origin) {
    this.model = model;
    confinement = method instanceof GaussianMethod ? new Confinement(model, 2, origin) : null;
    rowsAtBound = new int[model.states().size()];
  }

  /** Looks at the filter, which has taken in a row. */
  public void after(Filter filter) {
    if (confinement == null || !confinement.isNeeded()) {
      return;
    }
    double[][] ends = new double[model.variables().size()][];
    for (int variable = 0; variable < ends.length; variable++) {
      Marginal posterior = filter.posterior(variable);
      double reach = variable < rowsAtBound.length ? posterior.sd() : 0;
      ends[variable] = new double[] {posterior.mean() - reach, posterior.mean() + reach};
    }
    double[][] confined = Columns.copyOf(ends, ends.length);
    confinement.apply(confined);
    rows++;
    for (int state = 0; state < rowsAtBound.length; state++) {
      rowsAtBound[state] += Arrays.equals(ends[state], confined[state]) ? 0 : 1;
    }
  }

  /** A warning that names the states that were often at a bound. */
  public List<Warning> warnings() {
    List<String> names =
        IntStream.range(0, rowsAtBound.length)
            .filter(state -> rowsAtBound[state] > HARMLESS_SHARE * rows)
            .mapToObj(model.states()::get)
            .toList();
    return names.isEmpty()
        ? List.of()
        : List.of(
            new Warning(
                "state-at-bound",
                ("The estimate of %s is often within an sd of the bound that a root sets. A Gaussian"
                        + " spreads across that bound, so the estimates and the likelihood may be far"
                        + " off. Use a particle filter such as bpf, gpf or smc2.")
                    .formatted(Phrases.list(names))));
  }
}
