package tandem.filter.reference;

import java.util.List;
import tandem.filter.bootstrap.BootstrapBank;
import tandem.filter.guided.Guide;
import tandem.filter.kalman.KalmanBank;
import tandem.filter.kalman.Layout;
import tandem.model.Model;
import tandem.model.ModelTraits;
import tandem.model.Observation;
import tandem.numeric.RandomStream;

/**
 * The filter that gives the likelihood of one value of the parameters. A new kind of filter is a
 * constant of {@link Kind} and a {@link Bank}.
 *
 * @param kind any but {@code AUTO}
 * @param particles how many a particle filter has; 1 for a Kalman filter
 * @param mostParticles how many it may grow to
 */
record Inner(Model model, Kind kind, int particles, int mostParticles) {
  enum Kind {
    AUTO,
    KALMAN,
    PARTICLE,
    GUIDED
  }

  static final int FIRST_PARTICLES = 32;
  static final int MOST_PARTICLES = 1024;

  /** A column is one array. */
  private static final double MOST_IN_A_BANK = 1e9;

  static Inner kalman(Model model) {
    return new Inner(model, Kind.KALMAN, 1, 1);
  }

  /** A bootstrap filter of this size, or with 0 one that grows. One particle may be exact. */
  static Inner particle(Model model, int particles) {
    if (ModelTraits.isDeterministic(model)) {
      return new Inner(model, Kind.PARTICLE, 1, 1);
    }
    return particles == 0
        ? new Inner(model, Kind.PARTICLE, FIRST_PARTICLES, MOST_PARTICLES)
        : new Inner(model, Kind.PARTICLE, particles, particles);
  }

  /** The guided filter of the same size, unless one particle is exact. */
  Inner guided() {
    return isNoisy() ? new Inner(model, Kind.GUIDED, particles, mostParticles) : this;
  }

  boolean isGuided() {
    return kind == Kind.GUIDED;
  }

  /** The states times the solver's steps in a mean row, which is what one particle costs. */
  static double stepsInARow(Model model, List<Observation> rows) {
    long steps = rows.stream().mapToLong(row -> model.steps(row.start(), row.time())).sum();
    return (double) model.states().size() * (double) steps / rows.size();
  }

  boolean isKalman() {
    return kind == Kind.KALMAN;
  }

  Bank newBank(int members, RandomStream random) {
    return isKalman()
        ? new KalmanMembers(model, members)
        : new BootstrapMembers(model, members, particles, isGuided(), random);
  }

  /** Whether two runs at the same parameters give different likelihoods. */
  boolean isNoisy() {
    return !isKalman() && !ModelTraits.isDeterministic(model);
  }

  boolean canGrow() {
    return particles < mostParticles;
  }

  Inner doubled() {
    return new Inner(model, kind, 2 * particles, mostParticles);
  }

  /** The same kind with this many particles, unless it is exact. */
  Inner sized(int wanted) {
    int size = isNoisy() ? wanted : 1;
    return new Inner(model, kind, size, size);
  }

  /** One filter in place of this many, with all their particles, for a model of no parameters. */
  Inner pooled(int members) {
    return sized((int) Math.min(MOST_IN_A_BANK, (double) members * particles));
  }

  /** Copies of the state that one member moves. One that may grow is taken to double twice. */
  double work() {
    return isKalman()
        ? KalmanBank.work(Layout.ofStates(model))
        : particles * (canGrow() ? 4.0 : 1) * (isGuided() ? Guide.WORK : 1);
  }

  /** The bytes of a {@link Population} whose filters have grown all they may. */
  double memory(double members) {
    double bank =
        isKalman()
            ? KalmanBank.memory(model, Layout.ofStates(model), members)
            : BootstrapBank.memory(model, (members + 1) * mostParticles)
                + (isGuided() ? Guide.memory(model, members * mostParticles) : 0);
    return 2 * bank + Double.BYTES * members * (5 * model.parameters().size() + 20);
  }

  /** Refuses a bank too large for an array. {@code setting} is the one that counts its members. */
  List<String> objections(String setting, int members) {
    return (double) members * mostParticles > MOST_IN_A_BANK
        ? List.of(
            "%s times inner_particles (up to %s) must be at most 1e9. Lower one of them."
                .formatted(setting, mostParticles))
        : List.of();
  }
}
