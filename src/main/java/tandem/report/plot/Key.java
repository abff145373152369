package tandem.report.plot;

/**
 * One entry of a legend. Legends are not Lets-Plot's, since one serves several panels, and on the
 * page it must wrap like text. Internal.
 */
public record Key(String label, Style style, Sample sample) {
  static final int WIDTH = 30;
  static final int HEIGHT = 14;

  /** What is shown beside the label. */
  public enum Sample {
    POINT,
    LINE,
    SERIES,
    AREA
  }

  /** A key to an area of one colour. */
  public static Key area(String label, String colour) {
    return new Key(label, new Style(colour, Style.Shape.SQUARE, Style.Dash.SOLID), Sample.AREA);
  }

  /** The sample alone, for a page. */
  public String icon() {
    return "<svg width=\"%s\" height=\"%s\" aria-hidden=\"true\">%s</svg>"
        .formatted(WIDTH, HEIGHT, elements());
  }

  String elements() {
    String colour = style.colour();
    String line =
        "<path stroke=\"%s\" stroke-width=\"1.5\" stroke-dasharray=\"%s\" d=\"M0 7h30\"/>"
            .formatted(colour, style.dash().pattern);
    String point =
        "<path fill=\"%s\" stroke=\"%s\" d=\"M15 7%s\"/>"
            .formatted(style.shape().isOpen() ? "none" : colour, colour, style.shape().outline);
    return switch (sample) {
      case POINT -> point;
      case LINE -> line;
      case SERIES -> line + point;
      case AREA -> "<path fill=\"%s\" d=\"M5 1h20v12h-20z\"/>".formatted(colour);
    };
  }
}
