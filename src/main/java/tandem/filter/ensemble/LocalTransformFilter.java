package tandem.filter.ensemble;

import java.util.List;
import tandem.filter.Filter;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.model.Deadline;
import tandem.model.Model;
import tandem.model.Observation;
import tandem.numeric.RandomStream;

/**
 * The local ensemble transform Kalman filter (Hunt, Kostelich and Szunyogh). Each place has its own
 * transform, from the observations near it, so a few members can follow many states.
 *
 * <p>A parameter, or a state with no index, has no place. It takes the mean of the changes that the
 * places would make to it: one transform from every observation would ask far more of a few members
 * than they can tell, and collapse it.
 */
public final class LocalTransformFilter extends Ensemble {
  private static final Setting RADIUS =
      Setting.number(
          "radius",
          4,
          0,
          Double.POSITIVE_INFINITY,
          "distance along the index at which an observation's weight falls to about 0.6");

  private final Transform transform;
  private final Neighbours everything;
  private final Places places;

  private LocalTransformFilter(
      Model model, Settings settings, Observation origin, RandomStream random) {
    super(model, settings, origin, random);
    transform = new Transform(model, analysis, members.count());
    everything = Neighbours.all(model);
    places = Places.of(model, settings.number(RADIUS.name()));
  }

  @Override
  double analyse(Observation row) {
    double[][] columns = members.columns();
    transform.observe(row, columns);
    double[][] changes = new double[places.global().length][members.count()];
    double freedom = 0;
    for (Places.Place place : places.local()) {
      Deadline.check();
      transform.find(place.neighbours());
      freedom += transform.freedom() / places.local().size();
      for (int state : place.states()) {
        transform.addChange(columns[state], 1, columns[state]);
      }
      for (int i = 0; i < changes.length; i++) {
        transform.addChange(columns[places.global()[i]], 1.0 / places.local().size(), changes[i]);
      }
    }
    for (int i = 0; i < changes.length; i++) {
      double[] values = columns[places.global()[i]];
      for (int member = 0; member < values.length; member++) {
        values[member] += changes[i][member];
      }
    }
    spend(freedom);
    transform.find(everything);
    return transform.logLikelihood();
  }

  /** {@code letkf}. */
  public static final class Method extends EnsembleMethod {
    /** For the catalog. */
    public Method() {
      super("letkf", "Local ensemble transform Kalman filter", 200, RADIUS);
    }

    @Override
    public List<String> drawbacks(Model model) {
      return Places.of(model, Double.parseDouble(RADIUS.defaultValue())).local().size() < 8
          ? List.of("The model has too few indexed states for it to differ from etkf.")
          : super.drawbacks(model);
    }

    @Override
    List<String> ofFewMembers(Model model) {
      return List.of(
          "Its log-likelihood is not localised, and is too low with fewer members than states.");
    }

    @Override
    public Filter start(Model model, Settings settings, Observation origin, RandomStream random) {
      return new LocalTransformFilter(model, settings, origin, random);
    }
  }
}
