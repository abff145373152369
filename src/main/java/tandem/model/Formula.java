package tandem.model;

import tandem.input.Location;
import tandem.model.language.Resolver;

/** Numbers written as arithmetic, such as {@code 8/3}. Internal. */
public final class Formula {
  private Formula() {}

  /** The finite value of the text, or an {@code InputException} at the location. */
  public static double number(String text, Location location) {
    return Resolver.number(text, location);
  }
}
