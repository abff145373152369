package tandem.filter.density;

import java.util.List;
import tandem.filter.Filter;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.RandomStream;

/**
 * The Gaussian sum particle filter (Djurić, Bugallo and Míguez, section 4). A mixture of Gaussians
 * stands in for the posterior, and so can keep its skew and several modes.
 */
public final class GaussianSumFilter extends RedrawingFilter {
  private static final Setting COMPONENTS =
      Setting.count("components", 4, 1, "largest number of Gaussians in the mixture");

  private GaussianSumFilter(
      Model model, Settings settings, Observation origin, RandomStream random) {
    super(
        model,
        settings,
        origin,
        random,
        new GaussianSum(
            model.variables().size(),
            settings.count(Setting.PARTICLES),
            settings.count(COMPONENTS.name())));
  }

  /** {@code gspf}. */
  public static final class Method extends RedrawingMethod {
    @Override
    public String id() {
      return "gspf";
    }

    @Override
    public String summary() {
      return "Gaussian sum particle filter; redraws from a fitted mixture of Gaussians";
    }

    @Override
    public List<Setting> settings() {
      return List.of(PARTICLES, COMPONENTS);
    }

    @Override
    public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
      return new GaussianSumFilter(model, settings, origin, random);
    }

    /** A component holds a share for each particle, three matrices and blocks of 256 draws. */
    @Override
    public double memory(Model model, Settings settings) {
      double dimension = model.variables().size();
      double each = settings.count(Setting.PARTICLES) + (3 * dimension + 256) * (dimension + 1);
      return super.memory(model, settings)
          + Double.BYTES * each * settings.count(COMPONENTS.name());
    }
  }
}
