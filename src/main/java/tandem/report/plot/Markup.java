package tandem.report.plot;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Users' text and numbers as they go into HTML and SVG. Internal. */
public final class Markup {
  private static final Pattern UNPRINTABLE =
      Pattern.compile(
          "[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}\\x{FFFE}\\x{FFFF}]");

  private Markup() {}

  /** The text, safe between tags and inside a quoted attribute. */
  public static String escape(String text) {
    return printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** One line, without the characters that XML forbids or that reverse the text after them. */
  public static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ");
  }

  /** At most so many characters. The middle goes, since labels differ at their ends. */
  public static String shorten(String text, int longest) {
    int length = text.codePointCount(0, text.length());
    if (length <= longest) {
      return text;
    }
    int head = longest / 3;
    return text.substring(0, text.offsetByCodePoints(0, head))
        + "…"
        + text.substring(text.offsetByCodePoints(0, length - (longest - head - 1)));
  }

  /** A length, to a tenth of a pixel. */
  static String pixels(double pixels) {
    return BigDecimal.valueOf(Math.round(10 * pixels), 1).stripTrailingZeros().toPlainString();
  }
}
