package tandem.filter.density;

import java.util.List;
import java.util.stream.IntStream;
import tandem.filter.Filter;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.RandomStream;

/**
 * The density-assisted particle filter (Djurić, Bugallo and Míguez, section 5), for any model.
 * Bounded parameters are Betas, and the rest is Gaussian given those. A parameter with one bound
 * takes part as the logarithm of its distance from it.
 */
public final class DensityAssistedFilter extends RedrawingFilter {
  private DensityAssistedFilter(
      Model model, Settings settings, Observation origin, RandomStream random) {
    super(
        model,
        settings,
        origin,
        random,
        new BetaGaussian(model, settings.count(Setting.PARTICLES)));
  }

  /** {@code dapf}. */
  public static final class Method extends RedrawingMethod {
    @Override
    public String id() {
      return "dapf";
    }

    @Override
    public List<String> drawbacks(Model model) {
      return IntStream.range(0, model.parameters().size())
              .anyMatch(one -> model.prior(one).isBounded())
          ? super.drawbacks(model)
          : List.of("No parameter has two bounds, so it is the same as gpf.");
    }

    @Override
    public String summary() {
      return "Density-assisted particle filter; redraws from fitted Betas and a Gaussian";
    }

    @Override
    public List<Setting> settings() {
      return List.of(PARTICLES);
    }

    @Override
    public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
      return new DensityAssistedFilter(model, settings, origin, random);
    }
  }
}
