package tandem.model.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tandem.numeric.RandomStream;
import tandem.numeric.ScalarMath;

/** The families of the model language. {@link Law} has their formulas. */
public enum Distribution {
  NORMAL("mean, sd"),
  HALFNORMAL("sd"),
  TRUNCNORMAL("mean, sd, lo, hi"),
  LOGNORMAL("meanlog, sdlog"),
  UNIFORM("lo, hi"),
  BETA("a, b"),
  GAMMA("shape, rate"),
  EXPONENTIAL("rate"),
  STUDENTT("df, mean, scale"),
  POISSON("mean"),
  NEGBINOMIAL("mean, size"),
  BINOMIAL("n, p");

  private final String signature;

  Distribution(String signature) {
    this.signature = signature;
  }

  /** The family with this name in a model file. */
  public static Optional<Distribution> named(String word) {
    return Arrays.stream(values()).filter(family -> family.word().equals(word)).findFirst();
  }

  /** The names of all the families. */
  public static List<String> words() {
    return Arrays.stream(values()).map(Distribution::word).toList();
  }

  /** The name in a model file. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The names of the arguments, in order. */
  public List<String> argumentNames() {
    return List.of(signature.split(", ", -1));
  }

  /** The name with its arguments, as the manual gives it. */
  public String usage() {
    return word() + "(" + signature + ")";
  }

  /** Whether its values are whole numbers. */
  public boolean isCount() {
    return this == POISSON || this == NEGBINOMIAL || this == BINOMIAL;
  }

  /** Whether its density on a bound of its support is, as a rule, 0 or infinite. */
  public boolean excludesBounds() {
    return this == LOGNORMAL || this == BETA || this == GAMMA;
  }

  /** One draw from a family that kernels draw a particle at a time. */
  public double sample(RandomStream random, double a, double b, double c, double d) {
    return switch (this) {
      case TRUNCNORMAL -> random.truncatedNormal(a, b, c, d);
      case BETA -> random.beta(a, b);
      case GAMMA -> random.gamma(a) / b;
      case STUDENTT -> b + c * random.normal() / Math.sqrt(2 * random.gamma(a / 2) / a);
      // A solver's undershoot or a rounding error should not turn a count into NaN.
      case POISSON -> random.poisson(Math.max(a, 0));
      case NEGBINOMIAL -> random.poisson(random.gamma(b) * Math.max(a, 0) / b);
      case NORMAL, HALFNORMAL, LOGNORMAL, UNIFORM, EXPONENTIAL, BINOMIAL ->
          throw new IllegalStateException(this + " is drawn a block at a time");
    };
  }

  static Expression standardNormalDensity(Expression z) {
    return z.squared().times(-0.5).plus(-0.5 * ScalarMath.log(2 * Math.PI)).exp();
  }
}
