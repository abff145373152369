package tandem.filter.bootstrap;

import java.util.List;
import java.util.Optional;
import tandem.filter.Filter;
import tandem.filter.ParameterMethod;
import tandem.filter.ParticleFilter;
import tandem.filter.Particles;
import tandem.filter.RandomWalk;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.filter.Smoother;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.RandomStream;

/**
 * The regularised particle filter (Fang, Gupta and Khammash, section II-A): the bootstrap filter,
 * with jitter that parts the copies of a parameter value that resampling makes.
 */
public final class RegularisedFilter extends ParticleFilter {
  private final RandomWalk jitter;

  private RegularisedFilter(Particles particles, RandomWalk jitter) {
    super(particles);
    this.jitter = jitter;
  }

  @Override
  public void predict(Observation row) {
    if (particles.resampleIfUneven()) {
      jitter.step(particles.columns());
    }
    particles.advanceToWeigh(row);
  }

  @Override
  public Optional<Smoother> smoother() {
    return Optional.of(particles.ancestry());
  }

  @Override
  public double update(Observation row) {
    return particles.weigh(row);
  }

  /** {@code rpf}. */
  public static final class Method implements ParameterMethod {
    @Override
    public String id() {
      return "rpf";
    }

    @Override
    public String summary() {
      return "Regularised particle filter; parameters are jittered after resampling";
    }

    @Override
    public List<Setting> settings() {
      return Particles.settings(10_000, 1, RandomWalk.JITTER);
    }

    @Override
    public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
      return new RegularisedFilter(
          new Particles(model, settings, origin, random),
          RandomWalk.jitter(model, settings, random));
    }
  }
}
