package tandem.filter.ensemble;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.filter.StateSwitches;
import tandem.filter.kalman.Analysis;
import tandem.filter.kalman.Caveats;
import tandem.filter.kalman.ExtendedFilter;
import tandem.filter.kalman.GaussianMethod;
import tandem.input.Warning;
import tandem.model.Model;

/** What the ensemble methods say of themselves. */
abstract class EnsembleMethod implements GaussianMethod {
  private final String id;
  private final String summary;
  private final List<Setting> settings;

  EnsembleMethod(String id, String summary, int members, Setting... own) {
    this.id = id;
    this.summary = summary;
    settings =
        Stream.concat(
                Stream.of(
                    Setting.count(Setting.PARTICLES, members, 2, "number of members"),
                    ExtendedFilter.INFLATION,
                    ExtendedFilter.DRIFT),
                Stream.of(own))
            .toList();
  }

  /** The caveats of an ensemble with fewer members than variables. */
  List<String> ofFewMembers(Model model) {
    return List.of(
        "It has fewer members than its %s variables and no localisation, so it may lose the truth."
            .formatted(model.variables().size()));
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String summary() {
    return summary;
  }

  @Override
  public List<Setting> settings() {
    return settings;
  }

  @Override
  public List<Warning> warnings(Model model, Settings settings) {
    return StateSwitches.ofPoints(id(), model, StateSwitches.ofVariables(id(), model));
  }

  @Override
  public List<String> caveats(Model model, Settings settings) {
    List<String> caveats = new ArrayList<>(Caveats.ofEnsemble(model));
    if (settings.count(Setting.PARTICLES) < model.variables().size()) {
      caveats.addAll(ofFewMembers(model));
    }
    return caveats;
  }

  /** For each member the update takes a few products for every pair of variable and value. */
  @Override
  public double work(Model model, Settings settings) {
    return settings.count(Setting.PARTICLES) * (1 + model.observed().size() / 8.0);
  }

  @Override
  public double memory(Model model, Settings settings) {
    double members = settings.count(Setting.PARTICLES);
    return Analysis.memory(model, members) + Double.BYTES * members * (model.observed().size() + 8);
  }
}
