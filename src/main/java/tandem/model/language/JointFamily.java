package tandem.model.language;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import tandem.model.distribution.Categorical;
import tandem.model.expression.Expression;

/** The distributions of several values that a model file can name, and how each is read. */
enum JointFamily {
  EULERMULTINOMIAL("n, rates, dt", "") {
    @Override
    Read read(
        Arguments reader, List<Syntax> written, int size, boolean mayBeSingular, Scope scope) {
      Expression trials = reader.trials(written.get(0), word(), scope);
      List<Expression> rates = reader.vector(written.get(1), size, "rates", scope);
      rates.forEach(rate -> reader.nonNegative(rate, "a rate", scope));
      Expression dt = reader.nonNegative(written.get(2), "dt", scope);
      return Read.of(Multinomial.ofExits(trials, rates, dt), List.of(trials), rates);
    }
  },

  MULTINOMIAL("n, p", Categorical.NEEDS) {
    @Override
    Read read(
        Arguments reader, List<Syntax> written, int size, boolean mayBeSingular, Scope scope) {
      Expression trials = reader.trials(written.get(0), word(), scope);
      List<Expression> p = reader.vector(written.get(1), size, "p", scope);
      reader.probabilities(written.get(1), scope);
      return Read.of(new Multinomial(trials, p, Expression.ZERO), List.of(trials), p);
    }
  },

  MVNORMAL("mean, covariance", "The covariance must be positive semi-definite.") {
    @Override
    Read read(
        Arguments reader, List<Syntax> written, int size, boolean mayBeSingular, Scope scope) {
      reader.chargeForFactors(size, scope);
      List<Expression> mean = reader.mean(written.get(0), size, scope);
      List<Expression> covariance = reader.covariance(written.get(1), size, mayBeSingular, scope);
      return Read.of(new MultivariateNormal(mean, covariance), mean, covariance);
    }
  };

  /** A law, and the arguments that a message about its NaN shows. */
  record Read(JointLaw law, List<Expression> shown) {
    static Read of(JointLaw law, List<Expression> first, List<Expression> second) {
      return new Read(law, Stream.concat(first.stream(), second.stream()).toList());
    }
  }

  /** As the manual gives them. */
  final String arguments;

  /** As {@link tandem.model.expression.Law#needs}. */
  final String needs;

  JointFamily(String arguments, String needs) {
    this.arguments = arguments;
    this.needs = needs;
  }

  /** The family that the syntax calls, if it calls one. */
  static Optional<JointFamily> of(Syntax syntax) {
    return Stream.of(values())
        .filter(family -> syntax instanceof Syntax.Call call && call.word().equals(family.word()))
        .findFirst();
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The law of {@code size} values, from as many arguments as it takes. */
  abstract Read read(
      Arguments reader, List<Syntax> written, int size, boolean mayBeSingular, Scope scope);
}
