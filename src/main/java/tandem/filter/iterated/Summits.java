package tandem.filter.iterated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import tandem.input.Phrases;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.Prior;

/**
 * Where the climbs ended, and whether they agree.
 *
 * @param starts how many began; those that failed have no end
 */
record Summits(List<Summit> ends, int starts) {
  /** Log-likelihoods this close are as good as one another, but for their Monte Carlo error. */
  private static final double LEVEL = 1;

  /** Ends that are as good as one another are far apart with this much of a prior between them. */
  private static final double FAR = 0.25;

  record Summit(double[] parameters, double logLikelihood) {}

  Summit best() {
    return Collections.max(ends, Comparator.comparingDouble(Summit::logLikelihood));
  }

  /** The ends that are as good as the best, if each log-likelihood has this sd. */
  List<Summit> near(double sd) {
    double lowest = best().logLikelihood - tolerance(sd);
    return ends.stream().filter(end -> end.logLikelihood >= lowest).toList();
  }

  /** The mean of those ends on the real line. */
  double[] centre(Model model, double sd) {
    List<Summit> near = near(sd);
    double[] centre = new double[model.parameters().size()];
    Arrays.setAll(
        centre,
        parameter -> {
          Prior prior = model.prior(parameter);
          return prior.fromRealLine(
              near.stream()
                      .mapToDouble(end -> prior.toRealLine(end.parameters[parameter]))
                      .reduce(0, Double::sum)
                  / near.size());
        });
    return centre;
  }

  List<Warning> warnings(
      Model model, PriorSample prior, double sd, ToDoubleFunction<double[]> logLikelihood) {
    List<Summit> near = near(sd);
    List<Warning> warnings = new ArrayList<>();
    ofNoise(sd).ifPresent(warnings::add);
    if (2 * near.size() <= starts && near.size() < starts) {
      warnings.add(
          disagreement(
              "only %s of %s reach the highest log-likelihood, %s, so a higher one may have been missed. Give it more iterations, particles and starts."
                  .formatted(near.size(), starts, Phrases.number(best().logLikelihood))));
    } else {
      rival(model, prior, near, best().logLikelihood - 2 * tolerance(sd), logLikelihood)
          .ifPresent(warnings::add);
    }
    return warnings;
  }

  /** A warning if one evaluation of the log-likelihood has too large an sd. */
  static Optional<Warning> ofNoise(double sd) {
    return sd > LEVEL
        ? Optional.of(
            new Warning(
                "noisy-likelihood",
                "An evaluation of the log-likelihood has an sd of %s, which hides the maximum. Give if2 more particles."
                    .formatted(Phrases.number(sd))))
        : Optional.empty();
  }

  /** A warning if the good end farthest from the best is far from it, or lies beyond a valley. */
  private Optional<Warning> rival(
      Model model,
      PriorSample prior,
      List<Summit> near,
      double valley,
      ToDoubleFunction<double[]> logLikelihood) {
    double[] best = best().parameters;
    double[] farthest = best;
    int telling = 0;
    double most = 0;
    for (Summit end : near) {
      for (int parameter = 0; parameter < best.length; parameter++) {
        double mass = prior.massBetween(parameter, best[parameter], end.parameters[parameter]);
        if (mass > most) {
          most = mass;
          farthest = end.parameters;
          telling = parameter;
        }
      }
    }
    double[] midway = farthest.clone();
    Arrays.setAll(midway, parameter -> (midway[parameter] + best[parameter]) / 2);
    if (most < FAR && logLikelihood.applyAsDouble(midway) > valley) {
      return Optional.empty();
    }
    return Optional.of(
        disagreement(
            "%s = %s and %s fit about equally well, so the data do not single out an estimate. Fix or bound that parameter, or see its whole posterior with smc2."
                .formatted(
                    model.parameters().get(telling),
                    Phrases.number(best[telling]),
                    Phrases.number(farthest[telling]))));
  }

  /** The best of several is high by about one and a half sds, and another as far the other way. */
  private static double tolerance(double sd) {
    return LEVEL + 3 * Math.min(sd, LEVEL);
  }

  private static Warning disagreement(String cause) {
    return new Warning("starts-disagree", "The starts of if2 disagree: " + cause);
  }
}
