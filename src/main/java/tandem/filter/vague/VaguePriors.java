package tandem.filter.vague;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tandem.filter.Divergence;
import tandem.filter.Filter;
import tandem.input.Phrases;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.ModelTraits;
import tandem.model.Prior;
import tandem.model.Series;
import tandem.model.expression.Law;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;
import tandem.numeric.ScalarMath;

/**
 * Checks a filter's final estimates of the parameters whose priors are vague. Most filters take
 * their first points, their jitter or their drift from the prior, and under one such as
 * gamma(0.001, 0.001) they can end anywhere, with no sign of trouble.
 *
 * <p>The check knows nothing of the filter. It searches the orders of magnitude for values that
 * explain the data far better. A vague prior is flat there, so a right estimate has no such rival.
 */
public final class VaguePriors {
  /** The least sd of a vague prior that lies about 0. That of gamma(0.01, 0.01) is 10. */
  private static final double WIDE = 9.9;

  /** The least ratio of the ends of the central 80% of a prior over many orders of magnitude. */
  private static final double SKEWED = 1000;

  /** The loss of log-likelihood at four sds from the best value. */
  private static final double FAR_WORSE = 8;

  private static final double LARGEST = 1e6;
  private static final int SWEEPS = 2;
  private static final int HALF_DECADES = 25;
  private static final double[] NEARBY = {0.99, 0.97, 0.93, 0.87, 0.78, 0.66, 0.5};

  private static final String WRONG =
      "The estimate of %1$s is wrong: %2$s explains the data far better.";
  private static final String TOO_WIDE =
      "The posterior of %1$s is far too wide: %2$s, one of its draws, explains the data far better.";

  private final Model model;
  private final int[] vague;
  private final Likelihoods likelihoods;
  private final RandomStream random;
  private double[] best = new double[0];
  private double highest = Double.NEGATIVE_INFINITY;

  private VaguePriors(Model model, int[] vague, Series series, RandomStream random) {
    this.model = model;
    this.vague = vague;
    this.random = random;
    likelihoods = new Likelihoods(model, series);
  }

  /** A warning that names each such parameter whose estimate or spread the data refute. */
  public static List<Warning> check(
      Model model, Series series, Filter filter, RandomStream random) {
    int count = model.parameters().size();
    int[] vague = of(model);
    if (vague.length == 0) {
      return List.of();
    }
    double[] medians = new double[count];
    double[] strayMeans = new double[count];
    for (int parameter = 0; parameter < count; parameter++) {
      Marginal posterior = filter.posterior(model.states().size() + parameter);
      medians[parameter] = posterior.quantile(0.5);
      // A mean between two peaks is rightly unlikely, but one beyond them all is not.
      boolean strays = !(Math.abs(posterior.cdf(posterior.mean()) - 0.5) < 0.45);
      strayMeans[parameter] = strays ? posterior.mean() : medians[parameter];
    }
    VaguePriors check = new VaguePriors(model, vague, series, random);
    check.search(medians);
    return check
        .judge(medians, WRONG)
        .or(
            () ->
                Arrays.equals(medians, strayMeans)
                    ? Optional.empty()
                    : check.judge(strayMeans, WRONG))
        .or(() -> check.poorDraw(filter).flatMap(draw -> check.judge(draw, TOO_WIDE)))
        .stream()
        .toList();
  }

  /** A run's failure, with the vague priors as a possible cause if there are any. */
  public static Divergence mentionedIn(Divergence failure, Model model) {
    List<String> names = Arrays.stream(of(model)).mapToObj(model.parameters()::get).toList();
    if (names.isEmpty()) {
      return failure;
    }
    Divergence explained =
        new Divergence(
            "%s; the prior of %s may be too vague for this filter"
                .formatted(failure.getMessage(), Phrases.list(names)));
    explained.initCause(failure);
    return explained;
  }

  private static int[] of(Model model) {
    return IntStream.range(0, model.parameters().size())
        .filter(parameter -> isWide(model.prior(parameter)) || isSkewed(model, parameter))
        .toArray();
  }

  private static boolean isWide(Prior prior) {
    return prior.sd() > WIDE && Math.abs(prior.mean()) <= 2 * prior.sd();
  }

  /** By quantiles, since such a prior often has no moments. */
  private static boolean isSkewed(Model model, int parameter) {
    Law law = model.symbolic().equations().priors().get(parameter);
    return model.prior(parameter).lower() >= 0
        && model
            .symbolic()
            .cached(
                List.of(VaguePriors.class, parameter),
                Boolean.class,
                () ->
                    law.cdf(law.quantile(0.1) * SKEWED) < 0.9
                        || law.quantile(0.1) > 1 / Double.MIN_NORMAL);
  }

  /** All move together first, since one absurd value can hide the effect of every other. */
  private void search(double[] start) {
    best = start;
    List<double[]> together = new ArrayList<>();
    together.add(start);
    for (int rung = 0; rung < HALF_DECADES; rung++) {
      double[] point = start;
      for (int parameter : vague) {
        point = with(point, parameter, halfDecades(HALF_DECADES / 2 - rung));
      }
      together.add(point);
    }
    keepBest(together);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int parameter : vague) {
        keepBest(along(parameter));
      }
    }
  }

  /** The best point with one parameter at each order of magnitude, and near where it is. */
  private List<double[]> along(int parameter) {
    Prior prior = model.prior(parameter);
    double top =
        Math.min(
            Math.min(prior.upper(), LARGEST),
            isSkewed(model, parameter) ? LARGEST : 30 * prior.sd());
    List<double[]> points = new ArrayList<>();
    for (int rung = 0; rung < HALF_DECADES; rung++) {
      points.add(with(best, parameter, top * halfDecades(-rung)));
      points.add(with(best, parameter, -top * halfDecades(-rung)));
    }
    for (double factor : NEARBY) {
      points.add(with(best, parameter, best[parameter] * factor));
      points.add(with(best, parameter, best[parameter] / factor));
    }
    return points;
  }

  private void keepBest(List<double[]> points) {
    double[] logs = likelihoods.byKalman(points);
    for (int point = 0; point < logs.length; point++) {
      if (logs[point] > highest) {
        highest = logs[point];
        best = points.get(point);
      }
    }
  }

  /** A joint draw that is less likely than three in four. A right posterior's loses about d / 2. */
  private Optional<double[]> poorDraw(Filter filter) {
    RandomStream source = random.fork("draws");
    int[] parameters = IntStream.range(model.states().size(), model.variables().size()).toArray();
    return filter
        .joint(source)
        .map(
            joint -> {
              double[][] columns = joint.draws(model, parameters, Likelihoods.POINTS, source);
              List<double[]> draws =
                  IntStream.range(0, Likelihoods.POINTS)
                      .mapToObj(
                          k ->
                              Arrays.stream(parameters)
                                  .mapToDouble(column -> columns[column][k])
                                  .toArray())
                      .toList();
              double[] logs = likelihoods.byKalman(draws);
              return draws.get(
                  IntStream.range(0, logs.length)
                      .boxed()
                      .sorted(Comparator.comparingDouble(k -> logs[k]))
                      .toList()
                      .get(logs.length / 4));
            });
  }

  /** The finding takes the parameters' names, and then their better values. */
  private Optional<Warning> judge(double[] estimate, String finding) {
    double margin = FAR_WORSE + vague.length;
    if (!(loss(estimate) > margin)) {
      return Optional.empty();
    }
    List<String> names = new ArrayList<>();
    List<String> values = new ArrayList<>();
    for (int parameter : vague) {
      Prior prior = model.prior(parameter);
      double[] undone = best.clone();
      undone[parameter] = estimate[parameter];
      boolean tooWide = isSkewed(model, parameter) || prior.sd() > 3 * Math.abs(best[parameter]);
      if (tooWide && loss(undone) > FAR_WORSE / 4) {
        names.add(model.parameters().get(parameter));
        values.add(
            "%s = %s in place of %s"
                .formatted(
                    model.parameters().get(parameter),
                    Phrases.number(rough(best[parameter])),
                    Phrases.number(rough(estimate[parameter]))));
      }
    }
    if (names.isEmpty() || !particlesAgree(estimate, margin)) {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            "vague-prior",
            (finding
                    + " The prior is too vague for this filter. Give %1$s a prior that spans only the"
                    + " plausible values, or use another method.")
                .formatted(Phrases.list(names), Phrases.list(values))));
  }

  private double loss(double[] point) {
    return highest - likelihoods.byKalman(List.of(point))[0];
  }

  /** Unless it is exact, the Kalman likelihood only proposes the rival. */
  private boolean particlesAgree(double[] estimate, double margin) {
    if (ModelTraits.isLinearGaussian(model)) {
      return true;
    }
    double[] ofEstimate = likelihoods.byParticles(estimate, random);
    return likelihoods.byParticles(best, random)[1] - ofEstimate[ofEstimate.length - 1] > margin;
  }

  /** The point with one value changed, unless the prior rules that value out. */
  private double[] with(double[] point, int parameter, double value) {
    double[] changed = point.clone();
    changed[parameter] = model.prior(parameter).contains(value) ? value : point[parameter];
    return changed;
  }

  private static double halfDecades(int count) {
    return ScalarMath.pow(10, count / 2.0);
  }

  private static double rough(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(2)).doubleValue()
        : value;
  }
}
