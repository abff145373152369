package tandem.filter.density;

import java.util.List;
import tandem.filter.Filter;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.RandomStream;

/**
 * The Gaussian particle filter (Djurić, Bugallo and Míguez, section 4). One Gaussian stands in for
 * the joint posterior of the states and of the parameters' images on the real line.
 */
public final class GaussianParticleFilter extends RedrawingFilter {
  private GaussianParticleFilter(
      Model model, Settings settings, Observation origin, RandomStream random) {
    super(model, settings, origin, random, new GuardedGaussian(model.variables().size()));
  }

  /** {@code gpf}. */
  public static final class Method extends RedrawingMethod {
    @Override
    public String id() {
      return "gpf";
    }

    @Override
    public String summary() {
      return "Gaussian particle filter; redraws states and parameters from a fitted Gaussian";
    }

    @Override
    public List<Setting> settings() {
      return List.of(PARTICLES);
    }

    @Override
    public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
      return new GaussianParticleFilter(model, settings, origin, random);
    }
  }
}
