package tandem.filter.ensemble;

import tandem.filter.Filter;
import tandem.filter.Settings;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.RandomStream;

/** The ensemble Kalman filter with perturbed observations. */
public final class EnsembleFilter extends Ensemble {
  private EnsembleFilter(Model model, Settings settings, Observation origin, RandomStream random) {
    super(model, settings, origin, random);
  }

  @Override
  double analyse(Observation row) {
    double logLikelihood = analysis.findGain(members.columns(), row);
    spend(analysis.freedom());
    analysis.perturbObservations(random);
    analysis.correct(members.columns());
    return logLikelihood;
  }

  /** {@code enkf}. */
  public static final class Method extends EnsembleMethod {
    /** For the catalog. */
    public Method() {
      super("enkf", "Ensemble Kalman filter with perturbed observations", 1000);
    }

    @Override
    public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
      return new EnsembleFilter(model, settings, origin, random);
    }
  }
}
