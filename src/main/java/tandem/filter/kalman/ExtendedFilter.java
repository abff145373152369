package tandem.filter.kalman;

import java.util.List;
import java.util.Optional;
import tandem.filter.Filter;
import tandem.filter.Joint;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.filter.Smoother;
import tandem.filter.StateSwitches;
import tandem.input.Warning;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.model.Prior;
import tandem.numeric.Marginal;
import tandem.numeric.RandomStream;
import tandem.numeric.marginal.TruncatedGaussian;

/** The extended Kalman filter of the states and the parameters together: a bank of one. */
public final class ExtendedFilter implements Filter {
  /** The drift of a Gaussian filter's parameters, which are static unless it is given. */
  public static final Setting DRIFT =
      Setting.perParameter("sigma_e", "sd of the parameters' step per row; auto is 0");

  /** The factor on every anomaly from the mean, once a row. */
  public static final Setting INFLATION =
      Setting.number("inflation", 1, 1, Double.POSITIVE_INFINITY, "factor on the sds per row")
          .tunedOver("1", "1.02", "1.1");

  private final Model model;
  private final int states;
  private final KalmanBank bank;
  private final double[][] columns;
  private final double[] weights = {1};
  private final double[] drift;
  private final double inflation;

  private ExtendedFilter(Model model, Settings settings, Observation origin) {
    this.model = model;
    states = model.states().size();
    Layout layout = Layout.ofVariables(model);
    drift = settings.perParameter(DRIFT.name(), model.parameters(), parameter -> 0);
    inflation = settings.number(INFLATION.name());
    bank = new KalmanBank(model, layout, KalmanBank.isSecondOrder(settings), 1);
    columns = bank.newColumns();
    bank.start(columns, origin, 1);
  }

  @Override
  public void predict(Observation row) {
    if (!row.elapses()) {
      return;
    }
    bank.inflate(columns, row, inflation, 1);
    for (int parameter = 0; parameter < drift.length; parameter++) {
      bank.addVariance(columns, 0, states + parameter, drift[parameter] * drift[parameter]);
    }
    bank.predict(columns, row, 1);
  }

  @Override
  public double update(Observation row) {
    double logLikelihood = bank.update(columns, row, 1)[0];
    if (!Double.isFinite(logLikelihood)) {
      throw bank.divergence(columns, 0);
    }
    for (int parameter = 0; parameter < drift.length; parameter++) {
      double[] mean = columns[states + parameter];
      mean[0] = model.prior(parameter).clamp(mean[0]);
    }
    return logLikelihood;
  }

  @Override
  public List<Marginal> forecast(Observation row, RandomStream random) {
    return bank.forecast(columns, row, weights);
  }

  @Override
  public Marginal posterior(int variable) {
    Marginal gaussian = bank.posterior(columns, variable, weights);
    if (variable < states) {
      return gaussian;
    }
    Prior prior = model.prior(variable - states);
    return new TruncatedGaussian(gaussian.mean(), gaussian.sd(), prior.lower(), prior.upper());
  }

  @Override
  public Optional<Joint> joint(RandomStream source) {
    return Optional.of(bank.joint(columns, weights));
  }

  @Override
  public Optional<Smoother> smoother() {
    return Optional.of(
        new KalmanSmoother(model, () -> bank.joint(columns, weights), KalmanSmoother.LINEARISED));
  }

  /** {@code ekf}. */
  public static final class Method implements GaussianMethod {
    @Override
    public String id() {
      return "ekf";
    }

    @Override
    public String summary() {
      return "Extended Kalman filter of the states and parameters together";
    }

    @Override
    public List<Setting> settings() {
      return List.of(DRIFT, INFLATION, KalmanBank.ORDER);
    }

    @Override
    public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
      return new ExtendedFilter(model, settings, origin);
    }

    @Override
    public List<Warning> warnings(Model model, Settings settings) {
      return StateSwitches.ofSlopes(id(), model);
    }

    @Override
    public List<String> caveats(Model model, Settings settings) {
      return Caveats.ofVariables(model);
    }

    /** A filter on its own gets no help from vector instructions. */
    @Override
    public double work(Model model, Settings settings) {
      return 4 * KalmanBank.work(Layout.ofVariables(model));
    }

    @Override
    public double memory(Model model, Settings settings) {
      return KalmanBank.memory(model, Layout.ofVariables(model), 1);
    }
  }
}
