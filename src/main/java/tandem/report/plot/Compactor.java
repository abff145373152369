package tandem.report.plot;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Rewrites Lets-Plot's SVG as a flat list of paths and texts, to a tenth of a pixel. Its style
 * sheet and its random ids go, so panels can share a page, and a panel is the same every time.
 */
final class Compactor {
  static final double TEXT = 12;
  static final double SMALL_TEXT = 11;

  private static final Pattern TRANSFORM =
      Pattern.compile("(translate|rotate)\\(([^ )]+) ?([^ )]*)");
  private static final Pattern RGB = Pattern.compile("rgb\\((\\d+),(\\d+),(\\d+)\\)");
  private static final Pattern NUMBER = Pattern.compile("[\\d.]+");
  private static final Pattern FILL = Pattern.compile("fill:([^;]+)");

  /** Where a group has moved the origin. Only texts are ever turned. */
  private record Frame(double x, double y, double angle) {}

  private final XMLStreamReader reader;
  private final Deque<Frame> frames = new ArrayDeque<>();
  private final Map<String, String> originals;

  /** In whole tenths of a pixel, which take the fewest characters. */
  private final StringBuilder paths = new StringBuilder();

  private final StringBuilder texts = new StringBuilder();

  /** Paths that look alike become one. This is the look of the one that is open. */
  private String openLook = "";

  private Compactor(XMLStreamReader reader, Map<String, String> originals) {
    this.originals = originals;
    this.reader = reader;
    frames.push(new Frame(0, 0, 0));
  }

  /** A text that is a key of the originals is replaced by its value. */
  static String compact(String svg, Map<String, String> originals) {
    try {
      return new Compactor(
              XMLInputFactory.newDefaultFactory().createXMLStreamReader(new StringReader(svg)),
              originals)
          .rewrite();
    } catch (XMLStreamException e) {
      throw new IllegalStateException("Lets-Plot wrote malformed SVG", e);
    }
  }

  private String rewrite() throws XMLStreamException {
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        element();
      } else if (event == XMLStreamConstants.END_ELEMENT && reader.getLocalName().equals("g")) {
        frames.pop();
      }
    }
    closePath();
    return "<g transform=\"scale(.1)\">" + paths + "</g>" + texts;
  }

  private void element() throws XMLStreamException {
    switch (reader.getLocalName()) {
      case "g" -> frames.push(moved());
      case "defs", "style" -> content();
      case "text" -> text();
      case "path" -> path(outline(attribute("d")));
      case "line" ->
          path(start(number("x1"), number("y1")) + "L" + place(number("x2"), number("y2")));
      case "rect" -> {
        long width = tenths(number("width"));
        path(
            start(number("x"), number("y"))
                + "h%sv%sh%sz".formatted(width, tenths(number("height")), -width));
      }
      case "circle" -> {
        long radius = tenths(number("r"));
        path(
            start(number("cx") - number("r"), number("cy"))
                + "a%1$s %1$s 0 1 0 %2$s 0a%1$s %1$s 0 1 0-%2$s 0".formatted(radius, 2 * radius));
      }
      default -> {}
    }
  }

  private Frame moved() {
    Frame frame = frames.element();
    for (Matcher step = TRANSFORM.matcher(attribute("transform")); step.find(); ) {
      double first = Double.parseDouble(step.group(2));
      frame =
          step.group(1).equals("rotate")
              ? new Frame(frame.x, frame.y, frame.angle + first)
              : new Frame(
                  frame.x + first, frame.y + Double.parseDouble(step.group(3)), frame.angle);
    }
    return frame;
  }

  private String start(double x, double y) {
    return "M" + place(x, y);
  }

  private String place(double x, double y) {
    return tenths(frames.element().x + x) + " " + tenths(frames.element().y + y);
  }

  private static long tenths(double pixels) {
    return Math.round(10 * pixels);
  }

  /** Lets-Plot's absolute moves and lines, as steps between rounded places: no error adds up. */
  private String outline(String commands) {
    Frame frame = frames.element();
    StringBuilder steps = new StringBuilder();
    StringTokenizer words = new StringTokenizer(commands.replaceAll("[MLZ]", " $0 "));
    long lastX = 0;
    long lastY = 0;
    String before = "";
    while (words.hasMoreTokens()) {
      String command = words.nextToken();
      if (command.equals("Z")) {
        steps.append('z');
        continue;
      }
      long x = tenths(frame.x + Double.parseDouble(words.nextToken()));
      long y = tenths(frame.y + Double.parseDouble(words.nextToken()));
      if (command.equals("M")) {
        steps.append('M').append(x).append(' ').append(y);
        before = "l";
      } else if (x != lastX || y != lastY) {
        steps.append(x < lastX ? before.strip() : before).append(x - lastX);
        steps.append(y < lastY ? "" : " ").append(y - lastY);
        before = " ";
      }
      lastX = x;
      lastY = y;
    }
    return steps.toString();
  }

  private void path(String outline) {
    boolean filled = isPainted("fill") && !reader.getLocalName().equals("line");
    boolean stroked = isPainted("stroke") && number("stroke-width") > 0;
    String fill = filled ? colour(attribute("fill")) : "none";
    if (!stroked && (!filled || fill.equals("#ffffff"))) {
      return;
    }
    String look = " fill=\"" + fill + "\"";
    if (stroked) {
      look +=
          " stroke=\"%s\" stroke-width=\"%s\""
              .formatted(colour(attribute("stroke")), tenths(number("stroke-width")));
      String dashes =
          NUMBER
              .matcher(attribute("stroke-dasharray"))
              .replaceAll(dash -> String.valueOf(tenths(Double.parseDouble(dash.group()))));
      look += dashes.isEmpty() ? "" : " stroke-dasharray=\"" + dashes + "\"";
    }
    if (!look.equals(openLook)) {
      closePath();
      paths.append("<path").append(look).append(" d=\"");
      openLook = look;
    }
    paths.append(outline);
  }

  private void closePath() {
    paths.append(openLook.isEmpty() ? "" : "\"/>");
    openLook = "";
  }

  private void text() throws XMLStreamException {
    Frame frame = frames.element();
    String kind = attribute("class");
    double size = kind.contains("title") ? TEXT : SMALL_TEXT;
    // Not every editor of drawings knows dy in ems.
    String shift = attribute("dy").replace("em", "");
    double down = number("y") + (shift.isEmpty() ? 0 : size * Double.parseDouble(shift));
    String x = Markup.pixels(frame.x);
    texts.append("<text x=\"%s\" y=\"%s\"".formatted(x, Markup.pixels(frame.y + down)));
    if (frame.angle != 0) {
      texts.append(
          " transform=\"rotate(%s %s %s)\""
              .formatted(Markup.pixels(frame.angle), x, Markup.pixels(frame.y)));
    }
    // The root centres its texts.
    String anchor = attribute("text-anchor");
    if (!anchor.equals("middle")) {
      texts.append(" text-anchor=\"").append(anchor.equals("end") ? "end" : "start").append('"');
    }
    texts.append(size == TEXT ? " font-size=\"" + Markup.pixels(TEXT) + "\"" : "");
    texts.append(kind.equals("plot-title") ? " font-weight=\"bold\"" : "");
    Matcher fill = FILL.matcher(attribute("style"));
    texts.append(fill.find() ? " fill=\"" + colour(fill.group(1)) + "\"" : "");
    String text = content().strip();
    texts.append('>').append(Markup.escape(originals.getOrDefault(text, text))).append("</text>");
  }

  /** Reads to the end of this element, and returns the characters in it. */
  private String content() throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int depth = 1; depth > 0; ) {
      switch (reader.next()) {
        case XMLStreamConstants.START_ELEMENT -> depth++;
        case XMLStreamConstants.END_ELEMENT -> depth--;
        case XMLStreamConstants.CHARACTERS -> text.append(reader.getText());
        default -> {}
      }
    }
    return text.toString();
  }

  private boolean isPainted(String paint) {
    String colour = attribute(paint);
    boolean clear = !attribute(paint + "-opacity").isEmpty() && number(paint + "-opacity") == 0;
    return !colour.isEmpty() && !colour.equals("none") && !clear;
  }

  private String attribute(String name) {
    return Objects.requireNonNullElse(reader.getAttributeValue(null, name), "");
  }

  private double number(String name) {
    String text = attribute(name);
    return text.isEmpty() ? 0 : Double.parseDouble(text);
  }

  private static String colour(String text) {
    Matcher rgb = RGB.matcher(text);
    if (!rgb.matches()) {
      return text;
    }
    int value = 0;
    for (int channel = 1; channel <= 3; channel++) {
      value = (value << 8) | Integer.parseInt(rgb.group(channel));
    }
    return String.format(Locale.ROOT, "#%06x", value);
  }
}
