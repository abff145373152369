package tandem.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import tandem.input.Phrases;

/**
 * One setting of a method: its name, its default and the values it takes. Values are kept as
 * canonical text, so that {@code 1e3} and {@code 1000} make the same config.
 */
public final class Setting {
  /** The setting that a time budget chooses. */
  public static final String PARTICLES = "particles";

  /** The value that leaves the choice to the method, which makes it from the model. */
  public static final String AUTO = "auto";

  /** After a number, it makes that a multiple of the automatic value. */
  static final String TIMES = "x";

  private static final int LARGEST_COUNT = 1_000_000_000;

  private final String name;
  private final String defaultValue;
  private final String help;
  private final boolean perParameter;
  private final UnaryOperator<String> canonical;
  private final List<String> trials;

  private Setting(
      String name,
      String defaultValue,
      String help,
      boolean perParameter,
      UnaryOperator<String> canonical) {
    this(name, defaultValue, help, perParameter, canonical, List.of());
  }

  private Setting(
      String name,
      String defaultValue,
      String help,
      boolean perParameter,
      UnaryOperator<String> canonical,
      List<String> trials) {
    this.trials = trials;
    this.name = name;
    this.defaultValue = defaultValue;
    this.help = help;
    this.perParameter = perParameter;
    this.canonical = canonical;
  }

  /** A whole number, no smaller than {@code least}. */
  public static Setting count(String name, int defaultValue, int least, String help) {
    return count(name, defaultValue, least, LARGEST_COUNT, help);
  }

  /** A whole number in a closed range. */
  public static Setting count(String name, int defaultValue, int least, int most, String help) {
    String wanted = "a whole number from " + least + " to " + most;
    return new Setting(
        name,
        String.valueOf(defaultValue),
        help,
        false,
        text -> {
          double value = parse(text, least, most, wanted);
          if (value != Math.rint(value)) {
            throw refusal(text, wanted);
          }
          return Phrases.exact(value);
        });
  }

  /** A finite number in a closed range, whose upper end may be infinite. */
  public static Setting number(
      String name, double defaultValue, double least, double most, String help) {
    String wanted =
        Double.isInfinite(most)
            ? "a number, " + Phrases.number(least) + " or more"
            : "a number from " + Phrases.number(least) + " to " + Phrases.number(most);
    return new Setting(
        name,
        Phrases.exact(defaultValue),
        help,
        false,
        text -> Phrases.exact(parse(text, least, most, wanted)));
  }

  /** One of an enum's constants, written in lower case with hyphens. */
  public static <E extends Enum<E>> Setting choice(String name, E defaultValue, String help) {
    List<String> words =
        Arrays.stream(defaultValue.getDeclaringClass().getEnumConstants())
            .map(Setting::word)
            .toList();
    return new Setting(
        name,
        word(defaultValue),
        help + " (" + String.join(", ", words) + ")",
        false,
        text -> {
          String word = text.toLowerCase(Locale.ROOT);
          if (!words.contains(word)) {
            throw new IllegalArgumentException(
                "cannot be " + Phrases.quote(text) + ". " + Phrases.suggestion(text, words));
          }
          return word;
        });
  }

  /**
   * A number, 0 or more, for each parameter: one for all, or {@code a=0.1,b=2}, which a study
   * writes as a map. The default, and that of a parameter left out, is {@link #AUTO}. A value such
   * as {@code 10x} is that multiple of the automatic one.
   */
  public static Setting perParameter(String name, String help) {
    String wanted = "a number, 0 or more";
    UnaryOperator<String> number =
        text -> Phrases.exact(parse(text, 0, Double.POSITIVE_INFINITY, wanted));
    UnaryOperator<String> one =
        text ->
            text.matches(".*\\d" + TIMES)
                ? number.apply(text.substring(0, text.length() - 1)) + TIMES
                : number.apply(text);
    UnaryOperator<String> each =
        text -> {
          List<String> entries = new ArrayList<>();
          byName(text).forEach((key, value) -> entries.add(key + "=" + one.apply(value)));
          return String.join(",", entries);
        };
    return new Setting(
            name, AUTO, help, true, text -> (text.contains("=") ? each : one).apply(text))
        .automatic();
  }

  /** The same setting, taking {@link #AUTO} too, as its default. */
  public Setting automatic() {
    return new Setting(
        name,
        AUTO,
        help,
        perParameter,
        text -> text.equalsIgnoreCase(AUTO) ? AUTO : canonical.apply(text),
        trials);
  }

  /**
   * The same setting, which {@code methods: auto} tunes by racing these few values. They share one
   * pilot, unless {@link FilterMethod#work} tells their costs apart.
   */
  public Setting tunedOver(String... values) {
    return new Setting(
        name,
        defaultValue,
        help,
        perParameter,
        canonical,
        Arrays.stream(values).map(this::canonical).toList());
  }

  /** The values that {@code methods: auto} races, or none if it keeps the default. */
  public List<String> trials() {
    return trials;
  }

  /** The key in a study file. */
  public String name() {
    return name;
  }

  /** The canonical text of the default. */
  public String defaultValue() {
    return defaultValue;
  }

  /** One line on what the setting does. */
  public String help() {
    return help;
  }

  /** Whether a study may give a map from parameter names to values. */
  public boolean isPerParameter() {
    return perParameter;
  }

  /**
   * The canonical text of a value.
   *
   * @throws IllegalArgumentException with the rest of a sentence that starts with the name
   */
  public String canonical(String text) {
    return canonical.apply(text.strip());
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static Map<String, String> byName(String text) {
    Map<String, String> entries = new TreeMap<>();
    // The comma in a name such as A[1,2] parts no entries.
    for (String entry : text.split(",(?![-\\d ]*])", -1)) {
      int equals = entry.indexOf('=');
      if (equals < 0) {
        throw refusal(text, "a number, or a map from parameters to numbers");
      }
      entries.put(entry.substring(0, equals).strip(), entry.substring(equals + 1).strip());
    }
    return entries;
  }

  private static double parse(String text, double least, double most, String wanted) {
    double value =
        text.matches("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?")
            ? Double.parseDouble(text)
            : Double.NaN;
    if (!(Double.isFinite(value) && value >= least && value <= most)) {
      throw refusal(text, wanted);
    }
    return value;
  }

  private static IllegalArgumentException refusal(String text, String wanted) {
    return new IllegalArgumentException("must be " + wanted + ", not " + Phrases.quote(text) + ".");
  }
}
