package tandem.filter.ensemble;

import tandem.filter.Filter;
import tandem.filter.Settings;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.RandomStream;

/**
 * The ensemble transform Kalman filter, with the symmetric square root. It gives the members the
 * Kalman mean and covariance exactly, and so adds none of the noise of perturbed observations.
 */
public final class TransformFilter extends Ensemble {
  private final Transform transform;
  private final Neighbours everything;

  private TransformFilter(Model model, Settings settings, Observation origin, RandomStream random) {
    super(model, settings, origin, random);
    transform = new Transform(model, analysis, members.count());
    everything = Neighbours.all(model);
  }

  @Override
  double analyse(Observation row) {
    transform.observe(row, members.columns());
    transform.find(everything);
    spend(transform.freedom());
    for (double[] values : members.columns()) {
      transform.addChange(values, 1, values);
    }
    return transform.logLikelihood();
  }

  /** {@code etkf}. */
  public static final class Method extends EnsembleMethod {
    /** For the catalog. */
    public Method() {
      super("etkf", "Ensemble transform Kalman filter", 200);
    }

    @Override
    public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
      return new TransformFilter(model, settings, origin, random);
    }
  }
}
