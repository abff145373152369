package tandem.input;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The pieces that messages are made of. Internal. */
public final class Phrases {
  private static final int LONGEST_QUOTE = 60;
  private static final int LONGEST_LIST = 24;

  private Phrases() {}

  /** The user's text in quotes, cut short and with no control characters. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", "?") + "'";
  }

  /** A number to six digits, with no trailing zeros. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? plain(new BigDecimal(value).round(new MathContext(6)))
        : String.valueOf(value);
  }

  /**
   * The shortest decimal that reads back as the same double. Unlike {@link Double#toString}, it is
   * the same on every JDK, so ids may be made from it.
   */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal whole = new BigDecimal(value);
    for (int digits = 1; ; digits++) {
      BigDecimal rounded = whole.round(new MathContext(digits));
      if (Double.parseDouble(rounded.toString()) == value) {
        return plain(rounded);
      }
    }
  }

  /** With commas between thousands. */
  public static String whole(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** As in {@code 1 run} and {@code 1,200 runs}. */
  public static String count(long count, String noun) {
    return whole(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** The words with commas between, cut short if they are many. */
  public static String list(Collection<String> words) {
    List<String> shown = words.stream().limit(LONGEST_LIST).toList();
    return String.join(", ", shown) + (words.size() > shown.size() ? ", ..." : "");
  }

  /** A sentence that offers the known word nearest to a mistaken one, or else all of them. */
  public static String suggestion(String mistaken, Collection<String> known) {
    return didYouMean(mistaken, known)
        .orElse(known.isEmpty() ? "There are none." : "Choose from: " + list(known) + ".");
  }

  /** A question that offers the known word nearest to a mistaken one, if any is near. */
  public static Optional<String> didYouMean(String mistaken, Collection<String> known) {
    return nearest(mistaken, known).map(word -> "Did you mean " + quote(word) + "?");
  }

  /** The known word that a slip of the keys could have turned into the mistaken one. */
  public static Optional<String> nearest(String mistaken, Collection<String> known) {
    String word = mistaken.toLowerCase(Locale.ROOT);
    int allowed = Math.min(3, Math.max(1, word.length() / 3));
    return known.stream()
        .filter(candidate -> Math.abs(candidate.length() - word.length()) <= allowed)
        .filter(candidate -> distance(word, candidate) <= allowed)
        .min(Comparator.comparingInt(candidate -> distance(word, candidate)));
  }

  /** The edit distance, in which two swapped neighbours count once. */
  private static int distance(String word, String candidate) {
    String other = candidate.toLowerCase(Locale.ROOT);
    int[][] edits = new int[word.length() + 1][other.length() + 1];
    for (int i = 0; i <= word.length(); i++) {
      for (int j = 0; j <= other.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (word.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && word.charAt(i - 1) == other.charAt(j - 2)
            && word.charAt(i - 2) == other.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[word.length()][other.length()];
  }

  private static String plain(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    return exponent >= -4 && exponent < 15
        ? stripped.toPlainString()
        : stripped.toString().replace("E+", "e").replace("E", "e");
  }
}
