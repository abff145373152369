package tandem.filter.kalman;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tandem.filter.Columns;
import tandem.filter.Divergence;
import tandem.filter.Joint;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.model.Model;
import tandem.model.ModelKernel;
import tandem.model.Observation;
import tandem.model.Phase;
import tandem.model.kernel.Program;
import tandem.numeric.Gaussian;
import tandem.numeric.Marginal;
import tandem.numeric.marginal.GaussianMixture;

/**
 * Runs many extended Kalman filters at once, each at its own parameters. The caller owns the
 * members, which are columns in a {@link Layout}, and copies or resamples them like any particles.
 * Further columns are left alone. Internal.
 *
 * <p>A member whose moments are no longer finite has a log-likelihood of −∞.
 */
public final class KalmanBank {
  /** The setting that chooses between the plain and the second-order prediction. */
  public static final Setting ORDER =
      Setting.count("order", 1, 1, 2, "2 adds the dynamics' curvature to the predicted mean");

  /** Written out, F P Fᵀ grows as n³, and so does the time to compile it. */
  private static final int LARGEST_WRITTEN_OUT = 10;

  private final Model model;
  private final Layout layout;
  private final int capacity;
  private final boolean secondOrder;
  private final boolean dense;
  private @Nullable Started started;
  private @Nullable Forecaster forecaster;

  /** What rests on the form of the covariance, which is chosen at the first start. */
  private record Started(
      CovarianceForm form, KalmanSteps steps, Engine engine, ModelKernel initial) {}

  /** The columns of the members, and then the observed variables' means and variances. */
  private record Forecaster(ModelKernel kernel, double[][] columns) {}

  /** A bank of up to {@code capacity} members. See {@link KalmanSteps} for the second order. */
  public KalmanBank(Model model, Layout layout, boolean secondOrder, int capacity) {
    this(model, layout, secondOrder, capacity, layout.filtered() > LARGEST_WRITTEN_OUT);
  }

  KalmanBank(Model model, Layout layout, boolean secondOrder, int capacity, boolean dense) {
    this.model = model;
    this.layout = layout;
    this.capacity = capacity;
    this.secondOrder = secondOrder;
    this.dense = dense;
  }

  /** Whether a method's {@link #ORDER} asks for the second order. */
  public static boolean isSecondOrder(Settings settings) {
    return settings.count(ORDER.name()) == 2;
  }

  /** Roughly how many particles cost as much to move as one member. */
  public static double work(Layout layout) {
    double size = layout.filtered();
    return 1 + size + size * size / 8;
  }

  /** Roughly the bytes that a bank and its members hold, with a spare copy for resampling. */
  public static double memory(Model model, Layout layout, double members) {
    double square = (double) layout.filtered() * layout.filtered();
    double member = square + 2.0 * layout.variables() + 2.0 * model.observed().size() + 12;
    return Double.BYTES * (members * member + 64 * square);
  }

  /** Overwrites one member with another, which may be in other columns. */
  public static void copy(double[][] source, int from, double[][] target, int to) {
    for (int column = 0; column < source.length; column++) {
      target[column][to] = source[column][from];
    }
  }

  /** Where the members keep their numbers. */
  public Layout layout() {
    return layout;
  }

  /** Columns of zeros for a full bank. */
  public double[][] newColumns() {
    return new double[layout.width()][capacity];
  }

  /** Puts the first members at the start time, given the parameters that they do not filter. */
  public void start(double[][] columns, Observation origin, int count) {
    if (started == null) {
      use(FormChoice.of(model, layout, origin));
    }
    started().initial.run(Phase.END, origin, columns, count);
    Arrays.fill(columns[layout.rowLogLikelihood()], 0, count, 0);
    Arrays.fill(columns[layout.totalLogLikelihood()], 0, count, 0);
  }

  /** Fixes the form of the covariance, before any start. */
  public void use(CovarianceForm form) {
    KalmanSteps steps = new KalmanSteps(model, layout, secondOrder, form);
    Engine engine =
        dense
            ? new DenseEngine(model, layout, secondOrder, form)
            : new CompiledEngine(model, layout, secondOrder, form, capacity);
    ModelKernel initial =
        kernel(List.of("initial", form), () -> Program.of(steps.assignments(steps.initial())));
    started = new Started(form, steps, engine, initial);
  }

  /** The form in which the members, once started, keep their covariances. */
  public CovarianceForm form() {
    return started().form;
  }

  /** A member's covariance of two filtered variables. */
  public double covariance(double[][] columns, int member, int one, int other) {
    if (!form().isFactored()) {
      return columns[layout.covariance(one, other)][member];
    }
    double sum = 0;
    for (int k = 0; k <= Math.min(one, other); k++) {
      sum +=
          (k == one ? 1 : columns[layout.covariance(one, k)][member])
              * columns[layout.covariance(k, k)][member]
              * (k == other ? 1 : columns[layout.covariance(other, k)][member]);
    }
    return sum;
  }

  /** Adds to a member's variance of one variable. */
  void addVariance(double[][] columns, int member, int variable, double variance) {
    if (!form().isFactored() || variance == 0) {
      columns[layout.covariance(variable, variable)][member] += variance;
      return;
    }
    Factors factors = new Factors(layout.filtered());
    layout.forTriangle((i, j) -> factors.set(i, j, columns[layout.covariance(i, j)][member]));
    factors.addVariance(variable, variance);
    layout.forTriangle((i, j) -> columns[layout.covariance(i, j)][member] = factors.get(i, j));
  }

  /** Multiplies the first members' sds by a factor, if time passes before the row. */
  public void inflate(double[][] columns, Observation row, double factor, int count) {
    if (factor == 1 || !row.elapses()) {
      return;
    }
    layout.forTriangle(
        (i, j) -> {
          double[] column = columns[layout.covariance(i, j)];
          for (int member = 0; member < count && (i == j || !form().isFactored()); member++) {
            column[member] *= factor * factor;
          }
        });
  }

  /** Moves the first members across the interval before the row. */
  public void predict(double[][] columns, Observation row, int count) {
    if (row.elapses()) {
      started().engine.predict(columns, row, count);
    }
  }

  /** Takes in the values that the row has, and gives the column of the row's log-likelihoods. */
  public double[] update(double[][] columns, Observation row, int count) {
    started().engine.update(columns, row, count, true);
    return columns[layout.rowLogLikelihood()];
  }

  /** Predicts and updates, more quickly for leaving the log-likelihoods undefined. */
  public void track(double[][] columns, Observation row, int count) {
    predict(columns, row, count);
    started().engine.update(columns, row, count, false);
  }

  /** A filtered variable's distribution over the members, of which there is one for each weight. */
  public Marginal posterior(double[][] columns, int variable, double[] weights) {
    double[] variances = columns[layout.covariance(variable, variable)];
    if (form().isFactored()) {
      variances = new double[weights.length];
      Arrays.setAll(variances, member -> covariance(columns, member, variable, variable));
    }
    return mixture(columns[variable], variances, weights);
  }

  /** All the variables' distribution over the members. */
  public Joint joint(double[][] columns, double[] weights) {
    return new Joint(
        columns,
        weights,
        layout.filtered(),
        (member, one, other) -> covariance(columns, member, one, other));
  }

  /**
   * Each member's forecast: a column for each observed variable's mean, and then one for each
   * variance. They hold until the next forecast.
   */
  public double[][] forecastMoments(double[][] columns, Observation row, int count) {
    int first = layout.width();
    if (forecaster == null) {
      double[][] extended = new double[first + 2 * model.observed().size()][];
      Arrays.setAll(extended, column -> new double[column < first ? 0 : capacity]);
      ModelKernel kernel =
          kernel(List.of("forecast", form()), () -> Program.of(first, started().steps.forecast()));
      forecaster = new Forecaster(kernel, extended);
    }
    System.arraycopy(columns, 0, forecaster.columns, 0, first);
    forecaster.kernel.run(Phase.END, row, forecaster.columns, count);
    return Arrays.copyOfRange(forecaster.columns, first, forecaster.columns.length);
  }

  /** What the members, weighted, expect of each observed variable. Lost members have no say. */
  public List<Marginal> forecast(double[][] columns, Observation row, double[] weights) {
    double[][] results = forecastMoments(columns, row, weights.length);
    double[] live = weights.clone();
    int observed = model.observed().size();
    for (double[] moments : results) {
      for (int member = 0; member < live.length; member++) {
        live[member] = Double.isFinite(moments[member]) ? live[member] : 0;
      }
    }
    List<Marginal> forecasts = new ArrayList<>();
    for (int column = 0; column < observed; column++) {
      forecasts.add(mixture(results[column], results[column + observed], live));
    }
    return forecasts;
  }

  /** The error for a bank in which no member is left, with the values of one of them. */
  public Divergence divergence(double[][] columns, int member) {
    String subject = capacity == 1 ? "the Kalman filter has" : "every Kalman filter has";
    return new Divergence(
        "%s zero likelihood or moments that are not finite; %s has %s"
            .formatted(
                subject,
                capacity == 1 ? "it" : "one",
                Columns.describe(model.variables(), columns, member)));
  }

  private static Marginal mixture(double[] means, double[] variances, double[] weights) {
    return weights.length == 1
        ? new Gaussian(means[0], Math.sqrt(Math.max(0, variances[0])))
        : new GaussianMixture(means, variances, weights);
  }

  private Started started() {
    return Objects.requireNonNull(started, "The bank has not been started");
  }

  private ModelKernel kernel(Object name, Supplier<Program> build) {
    return ModelKernel.cached(model, List.of(KalmanBank.class, layout, name), capacity, build);
  }
}
