package tandem.report.plot;

import java.util.List;
import java.util.Locale;

/**
 * How a series looks. Internal.
 *
 * @param colour as in {@code #0072b2}
 */
public record Style(String colour, Shape shape, Dash dash) {
  /** For the truth and the data. */
  public static final Style INK = new Style("#000000", Shape.CIRCLE, Dash.SOLID);

  /** For what a reader compares with: a nominal level, a flat histogram, a Pareto front. */
  public static final Style GUIDE = new Style("#777777", Shape.CIRCLE, Dash.DASHED);

  /** Okabe and Ito's, with a wine and an olive for their black and their pale yellow. */
  private static final List<String> PALETTE =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#882255", "#999933");

  /** How far towards white, or if negative towards black, each variant's colour is moved. */
  private static final double[] SHADES = {0, -0.55, 0.35};

  /** A marker, with Lets-Plot's code for it and its outline about the origin. */
  public enum Shape {
    CIRCLE(16, "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0"),
    TRIANGLE(17, "m0-4.5l4.5 8h-9z"),
    SQUARE(15, "m-3.5-3.5h7v7h-7z"),
    DIAMOND(18, "m0-4.5l4.5 4.5-4.5 4.5-4.5-4.5z"),
    OPEN_CIRCLE(1, CIRCLE.outline),
    OPEN_TRIANGLE(2, TRIANGLE.outline),
    OPEN_SQUARE(0, SQUARE.outline),
    OPEN_DIAMOND(5, DIAMOND.outline);

    final int code;
    final String outline;

    Shape(int code, String outline) {
      this.code = code;
      this.outline = outline;
    }

    /** Lets-Plot draws these two smaller than the others. */
    double enlargement() {
      return name().endsWith("DIAMOND") ? 1.4 : name().endsWith("TRIANGLE") ? 1.15 : 1;
    }

    /** In the order in which shapes are given out. */
    int place() {
      return List.of(values()).indexOf(this);
    }

    boolean isOpen() {
      return name().startsWith("OPEN");
    }
  }

  /** A line's pattern. Its name is Lets-Plot's too. */
  public enum Dash {
    SOLID("none"),
    DASHED("6 6"),
    DOTDASH("1.5 3 6 3"),
    DOTTED("1.5 3");

    final String pattern;

    Dash(String pattern) {
      this.pattern = pattern;
    }
  }

  /** The style of a study's method, counted from 0. The first 64 differ in colour or shape. */
  public static Style ofMethod(int index) {
    Shape[] shapes = Shape.values();
    return new Style(
        PALETTE.get(index % PALETTE.size()),
        shapes[(index + index / PALETTE.size()) % shapes.length],
        Dash.SOLID);
  }

  /** Another series of the same method in one figure: the same hue. Variant 0 is this style. */
  public Style variant(int index) {
    Shape[] shapes = Shape.values();
    return new Style(
        shaded(SHADES[index % SHADES.length]).colour,
        shapes[(shape.place() + index) % shapes.length],
        Dash.values()[index % Dash.values().length]);
  }

  /** With an unbroken line, as a jagged series needs. */
  public Style solid() {
    return new Style(colour, shape, Dash.SOLID);
  }

  /** Moved this share of the way to white, or if negative to black. */
  public Style shaded(double share) {
    int rgb = Integer.parseInt(colour.substring(1), 16);
    int moved = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int channel = (rgb >> shift) & 0xff;
      moved |= (int) (channel + share * (share > 0 ? 255 - channel : channel)) << shift;
    }
    return new Style(String.format(Locale.ROOT, "#%06x", moved), shape, dash);
  }
}
