package tandem.filter.kalman;

import java.util.List;
import tandem.filter.Filter;
import tandem.filter.Particles;
import tandem.filter.RandomWalk;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.RandomStream;

/**
 * The Rao-Blackwellised particle filter that Banitalebi Dehkordi, Mejari and Piga compare against:
 * the parameters take a Gaussian random walk, and the states are integrated out by Kalman filters.
 */
public final class RaoBlackwellisedFilter extends KalmanParticleFilter {
  private final RandomWalk drift;

  private RaoBlackwellisedFilter(
      Model model, Settings settings, Observation origin, RandomStream random) {
    super(model, settings, origin, random);
    drift = RandomWalk.drift(model, settings, random);
  }

  @Override
  public void predict(Observation row) {
    particles.resampleIfUneven();
    if (row.elapses()) {
      drift.step(particles.columns());
    }
    predictStates(row);
  }

  /** {@code rbpf-kalman}. */
  public static final class Method implements BankMethod {
    @Override
    public String id() {
      return "rbpf-kalman";
    }

    @Override
    public String summary() {
      return "Rao-Blackwellised particle filter; drifting parameters, each with a Kalman filter";
    }

    @Override
    public List<Setting> settings() {
      return Particles.settings(1000, 0.5, RandomWalk.DRIFT, KalmanBank.ORDER);
    }

    @Override
    public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
      return new RaoBlackwellisedFilter(model, settings, origin, random);
    }
  }
}
