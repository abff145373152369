package tandem.study.reading;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import tandem.input.Phrases;
import tandem.score.Outlook;
import tandem.study.plan.SeriesSource;
import tandem.study.yaml.StudyLimits;
import tandem.study.yaml.Value;

/** Reads {@code smoothing} and {@code horizons}. */
final class OutlookReader {
  private static final int MOST_HORIZONS = 20;

  private OutlookReader() {}

  static Outlook read(Value keys, SeriesSource source, Set<String> notes) {
    boolean smoothing = keys.get("smoothing").map(OutlookReader::isTrue).orElse(false);
    if (smoothing && source instanceof SeriesSource.Recorded) {
      notes.add(
          "Real data have no true states, so 'smoothing' scores nothing. `tandem fit` gives the smoothed states.");
      smoothing = false;
    }
    Set<Integer> horizons = new TreeSet<>();
    for (Value item : keys.get("horizons").map(Value::items).orElse(List.of())) {
      int horizon = item.whole(1, StudyLimits.ROWS);
      if (horizon >= source.rows()) {
        throw item.error(
            "looks %s ahead, and the series has only %s. It counts rows, not time."
                .formatted(Phrases.count(horizon, "row"), Phrases.whole(source.rows())));
      }
      if (horizons.add(horizon) && horizons.size() > MOST_HORIZONS) {
        throw item.error("takes at most " + MOST_HORIZONS + " values.");
      }
    }
    return new Outlook(smoothing, List.copyOf(horizons));
  }

  private static boolean isTrue(Value value) {
    return switch (value.text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw value.error("is true or false, not " + Phrases.quote(value.text()) + ".");
    };
  }
}
