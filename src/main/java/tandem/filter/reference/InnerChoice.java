package tandem.filter.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.filter.guided.Guide;
import tandem.filter.kalman.Caveats;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.ModelTraits;
import tandem.model.Observation;
import tandem.numeric.RandomStream;

/**
 * Which {@link Inner} filter one run uses. A Kalman filter that is not exact is on trial until the
 * rows are known. If it then fails its {@link KalmanCheck}, {@code auto} turns to particles. It
 * takes guided ones where they pass a {@link GuideTrial}.
 */
final class InnerChoice {
  static final Setting KIND =
      Setting.choice("inner", Inner.Kind.AUTO, "the filter that gives each likelihood");
  static final Setting PARTICLES =
      Setting.count(
              "inner_particles",
              Inner.FIRST_PARTICLES,
              1,
              "particles of each inner filter; auto doubles them from 32 to 1024 as needed")
          .automatic();

  private final Model model;
  private final boolean automatic;
  private Inner inner;
  private boolean settled;
  private @Nullable KalmanCheck check;

  private InnerChoice(Inner inner, boolean automatic) {
    this.inner = inner;
    this.automatic = automatic;
    model = inner.model();
  }

  static InnerChoice of(Model model, Settings settings) {
    int given = (int) settings.number(PARTICLES.name(), 0);
    Inner.Kind kind = settings.choice(KIND.name(), Inner.Kind.class);
    boolean kalman =
        switch (kind) {
          case KALMAN -> true;
          case PARTICLE, GUIDED -> false;
          case AUTO ->
              given == 0
                  && !ModelTraits.isDeterministic(model)
                  && ModelTraits.hasGaussianNoise(model);
        };
    Inner particle = Inner.particle(model, given);
    Inner inner =
        kalman ? Inner.kalman(model) : kind == Inner.Kind.GUIDED ? particle.guided() : particle;
    return new InnerChoice(inner, kind == Inner.Kind.AUTO);
  }

  /** The filter that is chosen, or on trial. */
  Inner inner() {
    return inner;
  }

  /** Settles the choice on these rows, if it is open, and says whether that changed the filter. */
  boolean changesOn(Observation origin, List<Observation> rows, RandomStream random) {
    if (settled) {
      return false;
    }
    settled = true;
    Inner before = inner;
    if (isOnTrial()) {
      check = KalmanCheck.of(model, origin, rows, random.fork("kalman check"));
      if (automatic && check.outcome() == KalmanCheck.Outcome.FAILED) {
        inner = check.guided() ? Inner.particle(model, 0).guided() : Inner.particle(model, 0);
      }
    }
    // With no parameters no move will ever show the filter to be too noisy.
    if (model.parameters().isEmpty()
        && prefersGuided(inner, new double[0][], origin, rows, random)) {
      inner = inner.guided();
    }
    return !inner.equals(before);
  }

  /** What takes over from a sampler's filter that has proved too noisy on these rows. */
  Inner quieter(
      TemperedSampler sampler, Observation origin, List<Observation> rows, RandomStream random) {
    Inner noisy = sampler.inner();
    double[][] line = sampler.spacedDraws(GuideTrial.POINTS, random.fork("guide trial's draws"));
    return prefersGuided(noisy, line, origin, rows, random) ? noisy.guided() : noisy.doubled();
  }

  private boolean prefersGuided(
      Inner used,
      double[][] line,
      Observation origin,
      List<Observation> rows,
      RandomStream random) {
    return automatic
        && used.canGrow()
        && !used.isGuided()
        && GuideTrial.favoursGuided(used, line, origin, rows, random.fork("guide trial"));
  }

  /** Whether the run was planned with a Kalman filter, and has had to turn to particles. */
  boolean fellBack() {
    return check != null && !inner.isKalman();
  }

  private boolean isOnTrial() {
    return inner.isKalman() && !ModelTraits.isLinearGaussian(model);
  }

  /** The record of the choice, by metric, for a run whose filter has become this one. */
  Map<String, Double> figures(Inner used) {
    Map<String, Double> figures = new TreeMap<>();
    figures.put("inner_kalman", used.isKalman() ? 1.0 : 0.0);
    if (!used.isKalman()) {
      figures.put(PARTICLES.name(), (double) used.particles());
    }
    if (used.isGuided()) {
      figures.put("inner_guided", 1.0);
    }
    if (check != null && Double.isFinite(check.shift())) {
      figures.put("kalman_shift", check.shift());
    }
    return figures;
  }

  List<Warning> warnings() {
    if (check == null || !inner.isKalman()) {
      return List.of();
    }
    return switch (check.outcome()) {
      case PASSED -> List.of();
      case FAILED -> failure("Use inner: particle, or auto.", check);
      case FAILED_ALONE ->
          failure("Use inner: particle, with 8,000 inner_particles or more.", check);
      case UNDECIDED ->
          List.of(
              new Warning(
                  "kalman-unchecked",
                  "The Kalman likelihood is approximate on this model, and particle filters are too"
                      + " noisy on these data to check it. Compare it with inner: particle on a"
                      + " shorter series, or with many more inner_particles."));
    };
  }

  private static List<Warning> failure(String mend, KalmanCheck check) {
    return List.of(
        new Warning(
            "kalman-likelihood",
            "The Kalman likelihood fails its check against particle filters on these data: %s. %s"
                .formatted(check.finding(), mend)));
  }

  /** The largest filter that a run may come to use. */
  Inner largest() {
    Inner particles = automatic && isOnTrial() ? Inner.particle(model, 0) : inner;
    return automatic && particles.canGrow() ? particles.guided() : particles;
  }

  /** The bytes of a run, given those that it holds with each filter. */
  double memory(ToDoubleFunction<Inner> with) {
    double held = Math.max(with.applyAsDouble(inner), with.applyAsDouble(largest()));
    return held + (isOnTrial() ? KalmanCheck.memory(model) : 0);
  }

  /** Copies of the state that the check moves for each row. */
  double work() {
    return isOnTrial() ? KalmanCheck.WORK : 0;
  }

  List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    if (inner.isKalman()) {
      caveats.addAll(automatic ? List.of() : Caveats.ofStates(model));
      if (isOnTrial()) {
        caveats.add(
            "Its Kalman likelihood is approximate on this model, so each run checks it against"
                + (automatic
                    ? " particle filters, and turns to those if it fails."
                    : " particle filters, and warns if it fails."));
      }
    } else if (inner.isGuided()) {
      caveats.addAll(Guide.caveats(model));
    } else if (inner.isNoisy() && !ModelTraits.hasProcessNoise(model)) {
      caveats.add(
          "With no process noise its inner particles never renew their uncertain start. Make the"
              + " start values parameters, and one inner particle is exact.");
    }
    return caveats;
  }
}
