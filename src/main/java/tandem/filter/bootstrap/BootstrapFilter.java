package tandem.filter.bootstrap;

import java.util.List;
import java.util.Optional;
import tandem.filter.Filter;
import tandem.filter.FilterMethod;
import tandem.filter.ParticleFilter;
import tandem.filter.Particles;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.filter.Smoother;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.RandomStream;

/**
 * The bootstrap particle filter (Fang, Gupta and Khammash, Algorithm 1). Parameters ride along with
 * the states and never move, so resampling leaves ever fewer distinct values of them.
 */
public final class BootstrapFilter extends ParticleFilter {
  private BootstrapFilter(Particles particles) {
    super(particles);
  }

  @Override
  public void predict(Observation row) {
    particles.resampleIfUneven();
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

  /** {@code bpf}. */
  public static final class Method implements FilterMethod {
    @Override
    public String id() {
      return "bpf";
    }

    @Override
    public String summary() {
      return "Bootstrap particle filter; parameters never move";
    }

    @Override
    public List<Setting> settings() {
      return Particles.settings(10_000, 1);
    }

    @Override
    public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
      return new BootstrapFilter(new Particles(model, settings, origin, random));
    }
  }
}
