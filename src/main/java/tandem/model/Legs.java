package tandem.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import tandem.input.Phrases;
import tandem.model.language.Equations;
import tandem.model.time.InputLines;
import tandem.model.time.Switches;
import tandem.model.time.TimeTable;
import tandem.model.time.Timeline;

/**
 * Cuts the interval before a row into {@link Leg}s, at events, at the rows of inputs' tables and at
 * switches, and each leg into steps. Every filter and the truth cross an interval this way.
 */
final class Legs {
  /** How far from a whole number of steps an interval may be, as a fraction of a step. */
  private static final double ROUNDING = 1e-6;

  private static final int MOST_REMEMBERED = 100_000;
  private static final double[] NONE = {};

  private final Symbolic symbolic;
  private final Timeline timeline;
  private final double givenStep;
  private final double chosenStep;
  private final boolean moves;
  private final boolean takesWholeSteps;
  private final Switches switches;
  private final double[] level;

  /** For each input and each event of the equations, its table if it has one. */
  private final Timeline.@Nullable Entry[] inputTables;

  private final Timeline.@Nullable Entry[] eventTables;

  /** Finding switches takes microseconds, and a sampler crosses each interval many times. */
  private final Map<Interval, List<Leg>> remembered = new ConcurrentHashMap<>();

  private final AtomicLong rememberedLegs = new AtomicLong();

  private record Interval(double start, double end, List<Double> heldInputs, List<Double> inputs) {}

  private volatile @Nullable Set<Phase> phases;

  /** Takes the solver's step or NaN, and the longest step in place of a NaN. */
  Legs(Symbolic symbolic, Timeline timeline, double givenStep, double chosenStep) {
    this.symbolic = symbolic;
    this.timeline = timeline;
    this.givenStep = givenStep;
    this.chosenStep = chosenStep;
    Equations equations = symbolic.equations();
    moves = !equations.drift().isEmpty() || !equations.next().isEmpty();
    takesWholeSteps = symbolic.takesWholeSteps();
    switches = symbolic.switches();
    level = new double[equations.inputs().size()];
    inputTables = tables(equations.inputs());
    eventTables = tables(equations.events());
  }

  List<Leg> of(Observation row) {
    if (!row.elapses()) {
      return List.of();
    }
    if (switches.list().isEmpty()) {
      return cut(row);
    }
    Interval key =
        new Interval(row.start(), row.time(), boxed(row.heldInputs()), boxed(row.inputs()));
    List<Leg> legs = remembered.get(key);
    if (legs == null) {
      legs = List.copyOf(cut(row));
      if (rememberedLegs.addAndGet(legs.size()) <= MOST_REMEMBERED) {
        remembered.put(key, legs);
      }
    }
    return legs;
  }

  /** The start of the interval, or the row's own time. */
  Leg instant(Phase phase, Observation row) {
    if (phase != Phase.START && phase != Phase.END) {
      throw new IllegalArgumentException("Steps and jumps are run leg by leg.");
    }
    boolean atEnd = phase == Phase.END;
    double time = atEnd ? row.time() : row.start();
    double step = (row.time() - row.start()) / (double) Math.max(1, steps(row.start(), row.time()));
    return new Leg(
        phase, time, step, 0, 1, inputs(time, atEnd ? row.inputs() : row.heldInputs()), NONE);
  }

  /** The steps of an interval that is not cut. */
  long steps(double start, double end) {
    return end <= start ? 0 : moves ? Math.max(1, count(start, end, longestStep(start, end))) : 1;
  }

  Optional<String> refuses(double start, double end) {
    Optional<String> reason = timeline.refuses(start, end);
    if (reason.isPresent() || end <= start) {
      return reason;
    }
    if (takesWholeSteps) {
      return refusesWholeSteps(start, end);
    }
    if (switches.list().isEmpty()) {
      return Optional.empty();
    }
    double[] unknown = new double[level.length];
    Arrays.fill(unknown, Double.NaN);
    return switches.times(start, end, new InputLines(start, unknown, level)).size() > Switches.MOST
        ? Optional.of(tooManySwitches(start, end))
        : Optional.empty();
  }

  private Optional<String> refusesWholeSteps(double start, double end) {
    if (!isWhole(start, end) || count(start, end, givenStep) == 0) {
      return Optional.of(misfit(start, end, ""));
    }
    for (Timeline.Entry event : eventTables) {
      if (event != null) {
        TimeTable table = event.table();
        for (int row = table.rowsBefore(start); row < table.rowsBefore(end); row++) {
          if (!isWhole(start, table.times()[row])) {
            return Optional.of(
                misfit(start, table.times()[row], "the event " + event.name() + " at "));
          }
        }
      }
    }
    return Optional.empty();
  }

  private List<Leg> cut(Observation row) {
    Set<Phase> used = phases();
    List<Leg> legs = new ArrayList<>(used.size());
    if (used.contains(Phase.START)) {
      legs.add(instant(Phase.START, row));
    }
    for (double from = row.start(), to; from < row.time(); from = to) {
      to = timeline.next(from, row.time());
      InputLines inputs = inputs(from, row.heldInputs());
      if (used.contains(Phase.JUMP)) {
        addJump(legs, from, to, inputs);
      }
      if (used.contains(Phase.EVERY_STEP)) {
        addSteps(legs, row, from, to, inputs);
      }
    }
    if (used.contains(Phase.END)) {
      legs.add(instant(Phase.END, row));
    }
    return legs;
  }

  /** An event at a row's time belongs to the next interval, so the row sees the state before it. */
  private void addJump(List<Leg> legs, double from, double to, InputLines inputs) {
    double[] events = new double[eventTables.length];
    boolean happens = false;
    for (int event = 0; event < events.length; event++) {
      Timeline.Entry table = eventTables[event];
      events[event] = table == null ? Double.NaN : table.event(from, to);
      happens |= !Double.isNaN(events[event]);
    }
    if (happens) {
      legs.add(new Leg(Phase.JUMP, from, 0, 0, 1, inputs, events));
    }
  }

  private void addSteps(
      List<Leg> legs, Observation row, double from, double to, InputLines inputs) {
    double start = row.start();
    if (takesWholeSteps) {
      // No step is cut: the leg has those that start in it.
      long all = steps(start, row.time());
      double step = (row.time() - start) / (double) all;
      long first = count(start, from, step);
      long last = to == row.time() ? all : count(start, to, step);
      if (last > first) {
        legs.add(new Leg(Phase.EVERY_STEP, start, step, first, last - first, inputs, NONE));
      }
      return;
    }
    double longest = longestStep(start, row.time());
    double begin = from;
    if (!switches.list().isEmpty()) {
      List<Double> times = switches.times(from, to, inputs);
      if (times.size() > Switches.MOST) {
        throw new IllegalArgumentException(tooManySwitches(from, to));
      }
      for (double time : times) {
        legs.add(evenSteps(begin, time, longest, inputs));
        begin = time;
      }
    }
    legs.add(evenSteps(begin, to, longest, inputs));
  }

  private Leg evenSteps(double from, double to, double longest, InputLines inputs) {
    long steps = Math.max(1, count(from, to, longest));
    double[] values = switches.list().isEmpty() ? NONE : switches.values(from, to, inputs);
    return new Leg(Phase.EVERY_STEP, from, (to - from) / (double) steps, 0, steps, inputs, values);
  }

  /** The inputs from a time on. The row has those that have no table, in their order. */
  private InputLines inputs(double time, double[] ofRow) {
    if (timeline.isEmpty()) {
      return new InputLines(time, ofRow, level);
    }
    double[] values = new double[level.length];
    double[] slopes = new double[level.length];
    int taken = 0;
    for (int input = 0; input < values.length; input++) {
      Timeline.Entry table = inputTables[input];
      values[input] = table == null ? ofRow[taken++] : table.value(time);
      slopes[input] = table == null ? 0 : table.slope(time);
    }
    return new InputLines(time, values, slopes);
  }

  private double longestStep(double start, double end) {
    return Double.isNaN(givenStep)
        ? Math.min(chosenStep, (end - start) / Solver.FEWEST_AUTOMATIC_STEPS)
        : givenStep;
  }

  /** The fewest steps, none longer than the one given, that reach from one time to another. */
  private static long count(double from, double to, double step) {
    return (long) Math.ceil((to - from) / step - rounding(from, to, step));
  }

  private boolean isWhole(double from, double to) {
    double steps = (to - from) / givenStep;
    return Math.abs(steps - Math.rint(steps)) <= rounding(from, to, givenStep);
  }

  /** A large time, such as the seconds since 1970, brings a rounding error of its own. */
  private static double rounding(double from, double to, double step) {
    return Math.min(0.25, ROUNDING + 2 * Math.ulp(Math.max(Math.abs(from), Math.abs(to))) / step);
  }

  private static List<Double> boxed(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private Set<Phase> phases() {
    Set<Phase> known = phases;
    if (known == null) {
      Set<Phase> found = EnumSet.noneOf(Phase.class);
      symbolic.stages().forEach(stage -> found.add(stage.phase()));
      phases = found;
      return found;
    }
    return known;
  }

  private Timeline.@Nullable Entry[] tables(List<String> names) {
    return names.stream()
        .map(name -> timeline.entry(name).orElse(null))
        .toArray(Timeline.Entry[]::new);
  }

  private String misfit(double from, double to, String what) {
    return ("the model moves in whole steps of %s, which do not fit the %s from time %s to %s%s. Give"
            + " the solver a step that does, or write next in terms of dt and with no lag.")
        .formatted(
            Phrases.number(givenStep),
            Phrases.number(to - from),
            Phrases.exact(from),
            what,
            Phrases.exact(to));
  }

  private static String tooManySwitches(double from, double to) {
    return "a condition or floor of t switches more than %s times from time %s to %s. Check its unit of time, or write its average."
        .formatted(Phrases.whole(Switches.MOST), Phrases.exact(from), Phrases.exact(to));
  }
}
