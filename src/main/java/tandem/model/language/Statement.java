package tandem.model.language;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tandem.input.Location;

/**
 * One statement of a model.
 *
 * @param ranges the elements that it is about: one range for each index of the name
 * @param driver the Wiener process of a diffusion or the event of a jump, if it names one
 * @param random whether the value is a distribution
 */
record Statement(
    Keyword keyword,
    String name,
    List<Syntax.Range> ranges,
    Syntax.@Nullable Name driver,
    boolean random,
    Syntax value,
    Location location) {
  enum Keyword {
    CONST("const c = 1"),
    PARAM("param a ~ uniform(0, 1)"),
    INPUT("input u"),
    STATE("state x ~ normal(0, 1), or state x = 1"),
    LET("let r = a * x"),
    OUTPUT("output R0 = beta / gamma"),
    EVENT("event dose"),
    WIENER("wiener w"),
    NETWORK("network g(x1, x2) hidden(4, 4) ~ normal(0, 0.1)"),
    OBSERVE("observe y ~ normal(x, 1)"),
    DRIFT("drift x = -a * x"),
    DIFFUSION("diffusion x = 0.1, or diffusion x by w = 0.1"),
    NOISE("noise x = 0.1"),
    NEXT("next x ~ normal(a * x, 1), or next x = a * x"),
    JUMP("jump x = x + dose, or jump x on harvest = 0"),
    RESET("reset x");

    final String example;

    Keyword(String example) {
      this.example = example;
    }

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Whether it brings in a name, rather than saying how a state moves. */
    boolean declares() {
      return compareTo(OBSERVE) <= 0;
    }

    boolean takesNothing() {
      return this == INPUT || this == EVENT || this == WIENER || this == RESET;
    }

    boolean takesExpression() {
      return this != PARAM && this != OBSERVE && this != NETWORK;
    }

    boolean takesDistribution() {
      return !takesExpression() || this == STATE || this == LET || this == NEXT || this == JUMP;
    }
  }
}
