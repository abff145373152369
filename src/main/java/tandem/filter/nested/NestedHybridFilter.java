package tandem.filter.nested;

import java.util.List;
import tandem.filter.Filter;
import tandem.filter.Particles;
import tandem.filter.RandomWalk;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.filter.kalman.KalmanBank;
import tandem.filter.kalman.KalmanParticleFilter;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.RandomStream;

/**
 * The nested hybrid filter: jittered particles for the parameters, each with an extended Kalman
 * filter of the states. The jitter is small, so a filter carries on from where its parent stood.
 */
public final class NestedHybridFilter extends KalmanParticleFilter {
  private final RandomWalk jitter;

  private NestedHybridFilter(
      Model model, Settings settings, Observation origin, RandomStream random) {
    super(model, settings, origin, random);
    jitter = RandomWalk.jitter(model, settings, random);
  }

  @Override
  public void predict(Observation row) {
    if (particles.resampleIfUneven()) {
      jitter.step(particles.columns());
    }
    predictStates(row);
  }

  /** {@code nhf}. */
  public static final class Method implements BankMethod {
    @Override
    public String id() {
      return "nhf";
    }

    @Override
    public String summary() {
      return "Nested hybrid filter; a Kalman filter for each jittered parameter particle";
    }

    @Override
    public List<Setting> settings() {
      return Particles.settings(1000, 0.5, RandomWalk.JITTER, KalmanBank.ORDER);
    }

    @Override
    public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
      return new NestedHybridFilter(model, settings, origin, random);
    }
  }
}
