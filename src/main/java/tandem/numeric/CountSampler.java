package tandem.numeric;

import static tandem.numeric.ScalarMath.exp;
import static tandem.numeric.ScalarMath.log;
import static tandem.numeric.ScalarMath.log1p;

import tandem.numeric.function.LogGamma;

/**
 * Poisson and binomial draws: by inversion for small means, and otherwise by Hörmann's transformed
 * rejection with squeeze (PTRS and BTRS), whose constants these are.
 *
 * <p>Every particle brings its own arguments, so nothing is tabulated for a distribution. The
 * acceptance tests are written in distances from the centre, where the usual differences of log
 * factorials would lose every digit for large means.
 */
final class CountSampler {
  /** Transformed rejection is valid from a mean of 10. */
  private static final double REJECTION_FROM = 10;

  /** From this mean the skewness is below 10⁻⁹, and doubles no longer hold every count. */
  private static final double NORMAL_FROM = 1e18;

  /** Up to this far from the mode, a product gives the ratio of masses sooner than logarithms. */
  private static final int SHORT_PRODUCT = 20;

  private CountSampler() {}

  static double poisson(RandomStream random, double mean) {
    if (!(mean >= 0 && mean < Double.POSITIVE_INFINITY)) {
      return Double.NaN;
    }
    if (mean < REJECTION_FROM) {
      double u = random.uniform();
      return isSurelyZero(u, mean) ? 0 : invert(random, u, exp(-mean), mean, 0);
    }
    return mean < NORMAL_FROM
        ? rejectPoisson(random, mean)
        : mean + Math.sqrt(mean) * random.normal();
  }

  static double binomial(RandomStream random, double trials, double p) {
    if (!(trials >= 0 && trials < Double.POSITIVE_INFINITY && p >= 0 && p <= 1)) {
      return Double.NaN;
    }
    double rarer = Math.min(p, 1 - p);
    double mean = trials * rarer;
    double count;
    if (mean == 0) {
      count = 0;
    } else if (mean < REJECTION_FROM) {
      double u = random.uniform();
      double odds = rarer / (1 - rarer);
      count =
          isSurelyZero(u, mean)
              ? 0
              : invert(random, u, exp(trials * log1p(-rarer)), trials * odds, odds);
    } else if (mean < NORMAL_FROM) {
      count = rejectBinomial(random, trials, rarer);
    } else {
      count = mean + Math.sqrt(mean * (1 - rarer)) * random.normal();
    }
    return p > 0.5 ? trials - count : count;
  }

  /** The mass at zero is at least 1 - mean, which spares rare events the exponential. */
  private static boolean isSurelyZero(double u, double mean) {
    return u <= 1 - mean;
  }

  /** Searches upwards through masses that obey f(k + 1) = f(k) (rate - k decline) / (k + 1). */
  private static double invert(
      RandomStream random, double uniform, double massAtZero, double rate, double decline) {
    for (double start = uniform; ; start = random.uniform()) {
      double u = start;
      double mass = massAtZero;
      // Rounding can leave the masses a little short of u; the draw then starts again.
      for (double k = 0; mass > 0; k++) {
        if (u <= mass) {
          return k;
        }
        u -= mass;
        mass *= (rate - k * decline) / (k + 1);
      }
    }
  }

  private static double rejectPoisson(RandomStream random, double mean) {
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = -0.059 + 0.02483 * b;
    double squeeze = 0.9277 - 3.6224 / (b - 2);
    double whole = Math.floor(mean);
    while (true) {
      double u = random.uniform() - 0.5;
      double v = random.uniform();
      double edge = 0.5 - Math.abs(u);
      double k = whole + Math.floor((2 * a / edge + b) * u + (mean - whole + 0.43));
      if (edge >= 0.07 && v <= squeeze) {
        return k;
      }
      if (k < 0 || (edge < 0.013 && v > edge)) {
        continue;
      }
      double height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b);
      // By Stirling, f(k) √(2π (k + 1)) = exp(excess - correction) (mean / (k + 1))ᵏ.
      double excess = k - mean + 1;
      if (log(height * Math.sqrt(2 * Math.PI * (k + 1)))
          <= excess - k * log1p(excess / mean) - LogGamma.factorialCorrection(k)) {
        return k;
      }
    }
  }

  private static double rejectBinomial(RandomStream random, double trials, double p) {
    double mean = trials * p;
    double sd = Math.sqrt(mean * (1 - p));
    double b = 1.15 + 2.53 * sd;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    double squeeze = 0.92 - 4.2 / b;
    double whole = Math.floor(mean);
    while (true) {
      double u = random.uniform() - 0.5;
      double v = random.uniform();
      double edge = 0.5 - Math.abs(u);
      double k = whole + Math.floor((2 * a / edge + b) * u + (mean - whole + 0.5));
      if (k < 0 || k > trials) {
        continue;
      }
      if (edge >= 0.07 && v <= squeeze) {
        return k;
      }
      // The height of the point v under the hat, in units of the mass at the mode.
      double height = v * (2.83 * b + 5.1) * sd * edge * edge / (b * (a + b * edge * edge));
      if (isUnderBinomial(height, k, trials, p)) {
        return k;
      }
    }
  }

  /** Whether the height is at most f(k) / f(mode). */
  private static boolean isUnderBinomial(double height, double k, double trials, double p) {
    double mode = Math.floor((trials + 1) * p);
    double odds = p / (1 - p);
    double distance = k - mode;
    if (Math.abs(distance) <= SHORT_PRODUCT && mode < 1e9) {
      double numerator = 1;
      double denominator = 1;
      double end = Math.max(k, mode);
      for (double i = Math.min(k, mode); i < end; i++) {
        numerator *= (trials - i) * odds;
        denominator *= i + 1;
      }
      return distance > 0 ? height * denominator <= numerator : height * numerator <= denominator;
    }
    double failures = trials - mode;
    return log(height)
        <= distance * log((failures + 1) * odds / (mode + 1))
            - (k + 0.5) * log1p(distance / (mode + 1))
            - (trials - k + 0.5) * log1p(-distance / (failures + 1))
            + (LogGamma.factorialCorrection(mode) - LogGamma.factorialCorrection(k))
            + (LogGamma.factorialCorrection(failures) - LogGamma.factorialCorrection(trials - k));
  }
}
