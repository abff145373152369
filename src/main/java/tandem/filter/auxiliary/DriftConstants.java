package tandem.filter.auxiliary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tandem.filter.RandomWalk;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.input.Phrases;
import tandem.model.Model;
import tandem.model.Prior;
import tandem.numeric.RandomStream;

/** The drift constants that PF-TVP+ learns: which parameters each serves, and its uniform prior. */
final class DriftConstants {
  /** Whether each parameter has a constant of its own. */
  enum Sharing {
    SEPARATE,
    SHARED
  }

  static final Setting LEAST =
      Setting.perParameter("sigma_min", "least sd of a step per row; auto is sigma_max / 1000");
  static final Setting MOST =
      Setting.perParameter(
          "sigma_max",
          "largest sd of a step per row; auto is prior sd / 2, and at least 10 sigma_min");
  static final Setting SHARING =
      Setting.choice("drift", Sharing.SEPARATE, "a drift constant for each parameter, or one");

  private final List<String> parameters;
  private final List<Prior> priors = new ArrayList<>();

  DriftConstants(Model model, Settings settings) {
    parameters = model.parameters();
    double[] given = settings.perParameter(LEAST.name(), parameters, parameter -> 0);
    double[] most =
        settings.perParameter(
            MOST.name(),
            parameters,
            parameter -> Math.max(model.prior(parameter).sd() / 2, 10 * given[parameter]));
    double[] least =
        settings.perParameter(LEAST.name(), parameters, parameter -> most[parameter] / 1000);
    if (settings.choice(SHARING.name(), Sharing.class) == Sharing.SHARED && most.length > 0) {
      priors.add(
          uniform(
              Arrays.stream(least).min().orElseThrow(), Arrays.stream(most).max().orElseThrow()));
    } else {
      for (int parameter = 0; parameter < most.length; parameter++) {
        priors.add(uniform(least[parameter], most[parameter]));
      }
    }
  }

  List<Prior> priors() {
    return priors;
  }

  /** The index of the constant that serves a parameter. */
  int of(int parameter) {
    return priors.size() == 1 ? 0 : parameter;
  }

  /** The name in the results. A lone constant needs no parameter's name. */
  String name(int constant) {
    String name = RandomWalk.DRIFT.name();
    return priors.size() == 1 ? name : name + "[" + parameters.get(constant) + "]";
  }

  /** Fills a column for each constant, from {@code first} on. */
  void drawPrior(double[][] columns, int first, RandomStream random) {
    for (int constant = 0; constant < priors.size(); constant++) {
      Prior prior = priors.get(constant);
      double[] values = columns[first + constant];
      random.uniforms(values, 0, values.length);
      Arrays.setAll(values, i -> prior.lower() + (prior.upper() - prior.lower()) * values[i]);
    }
  }

  /** A sentence for each constant whose range is empty. */
  List<String> objections() {
    return IntStream.range(0, priors.size())
        .filter(constant -> priors.get(constant).lower() >= priors.get(constant).upper())
        .mapToObj(
            constant ->
                ("sigma_min must be below sigma_max, but for %s they are %s and %s. Widen the"
                        + " range, or use pf-tvp for a drift of known size.")
                    .formatted(
                        name(constant),
                        Phrases.number(priors.get(constant).lower()),
                        Phrases.number(priors.get(constant).upper())))
        .toList();
  }

  private static Prior uniform(double lower, double upper) {
    return new Prior((lower + upper) / 2, (upper - lower) / Math.sqrt(12), lower, upper);
  }
}
