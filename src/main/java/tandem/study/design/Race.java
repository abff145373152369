package tandem.study.design;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The rules by which some candidates compete for one place in the results. Internal.
 *
 * @param number tells this race from the study's others
 * @param axes the settings in which its candidates differ
 * @param replicates the tuning replicates that a candidate has run by the last round
 */
@SuppressWarnings("serial") // The list is one of the JDK's own, all of which are serializable.
public record Race(int number, List<String> axes, Target target, int replicates)
    implements Serializable {
  /** The first tuning replicate. No study may report so many. */
  public static final int FIRST_REPLICATE = 1_000_000_000;

  /** The p-value below which a candidate has lost. Losing one of two equals costs nothing. */
  private static final double CLEAR = 0.1;

  private static final int FEWEST_REPLICATES = 4;
  private static final int FINALISTS = 3;

  /**
   * No finalist loses on fewer replicates. A leader that is usually a little better and sometimes
   * far worse looks clearly better until its first bad replicate.
   */
  private static final int FAIR_HEARING = 16;

  /** What a round did to a candidate. */
  public enum Outcome {
    /** It goes on to the next round. */
    KEPT,
    /** Its paired differences from the leader are more than chance. */
    LOST,
    /** It was in the worse half, or behind at the end. */
    CUT,
    /** It is the one reported. */
    WON;

    /** The word in the {@code tuning} table. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The replicates by the end of each round: an eighth, a quarter, a half, and all. */
  public List<Integer> rounds() {
    return IntStream.of(8, 4, 2, 1)
        .map(part -> Math.max(FEWEST_REPLICATES, replicates / part))
        .map(count -> Math.min(count, replicates))
        .distinct()
        .boxed()
        .toList();
  }

  /**
   * Judges a round. Clear losers go. So does the worse half, which bounds the cost when many
   * candidates are nearly as good as each other.
   *
   * @param round counted from 0
   * @param pValues of each candidate against the leader, best first
   */
  public List<Outcome> judge(int round, List<Double> pValues) {
    boolean last = round == rounds().size() - 1;
    int places = last ? 1 : Math.max(FINALISTS, (pValues.size() + 1) / 2);
    Outcome[] outcomes = new Outcome[pValues.size()];
    outcomes[0] = Outcome.WON;
    for (int place = 1; place < outcomes.length; place++) {
      boolean heard = place >= FINALISTS || rounds().get(round) >= FAIR_HEARING;
      if (heard && pValues.get(place) < CLEAR) {
        outcomes[place] = Outcome.LOST;
      } else if (place >= places) {
        outcomes[place] = Outcome.CUT;
      } else {
        outcomes[place] = Outcome.KEPT;
        outcomes[0] = Outcome.KEPT;
      }
    }
    return List.of(outcomes);
  }
}
