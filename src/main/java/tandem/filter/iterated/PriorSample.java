package tandem.filter.iterated;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.model.Prior;
import tandem.model.Propagator;
import tandem.numeric.RandomStream;
import tandem.numeric.WeightedSample;
import tandem.numeric.particle.Weights;

/** Draws of the parameters from their priors, as starts and as a measure of distance. */
final class PriorSample {
  private static final int DRAWS = 1000;

  /** A normal distribution's quartiles lie this many sds apart. */
  private static final double QUARTILES = 1.349;

  /** A vague prior spans hundreds of powers of e, and steps of that size would find nothing. */
  private static final double WIDEST_LOG_SCALE = 6;

  private final Model model;
  private final double[][] draws;
  private final List<WeightedSample> samples;

  PriorSample(Model model, Observation origin, RandomStream random) {
    this.model = model;
    double[][] columns = new Propagator(model, DRAWS, random).drawPrior(origin);
    draws = Arrays.copyOfRange(columns, model.states().size(), columns.length);
    double[] weights = new Weights(DRAWS).normalised();
    samples = Arrays.stream(draws).map(values -> new WeightedSample(values, weights)).toList();
  }

  double[] draw(int index) {
    return Arrays.stream(draws).mapToDouble(values -> values[index]).toArray();
  }

  /** A parameter's sd on the real line, taken from its quartiles. */
  double scale(int parameter) {
    Prior prior = model.prior(parameter);
    WeightedSample sample = samples.get(parameter);
    double sd =
        (prior.toRealLine(sample.quantile(0.75)) - prior.toRealLine(sample.quantile(0.25)))
            / QUARTILES;
    return prior.isConstrained() ? Math.min(sd, WIDEST_LOG_SCALE) : sd;
  }

  /** Values yet further out than one in a tail of the prior, and none for any other. */
  double[] furtherOut(int parameter, double value) {
    Prior prior = model.prior(parameter);
    double side = samples.get(parameter).cdf(value) - 0.5;
    return Math.abs(side) < 0.45
        ? new double[0]
        : DoubleStream.of(0.25, 1, 4)
            .map(sds -> prior.toRealLine(value) + Math.copySign(sds * scale(parameter), side))
            .map(prior::fromRealLine)
            .toArray();
  }

  /** The prior's mass between two values of a parameter. */
  double massBetween(int parameter, double one, double other) {
    return Math.abs(samples.get(parameter).cdf(one) - samples.get(parameter).cdf(other));
  }
}
