package tandem.study.design;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.model.Model;
import tandem.score.Metric;
import tandem.score.Outlook;

/**
 * The metric that a race or a precision is about. Internal.
 *
 * @param variable empty if the metric is to imply it
 * @param metric empty for whichever metric ranks the scenario
 */
public record Target(String variable, String metric, Location location) implements Serializable {
  /** Whether the study left the choice to the ranking. */
  public boolean isHeadline() {
    return metric.isEmpty();
  }

  /** Refuses a metric by which no race can be won. */
  public void requireDirection() {
    Predicate<Metric.Goal> directed =
        goal -> goal == Metric.Goal.LOWER || goal == Metric.Goal.HIGHER;
    if (!isHeadline() && Metric.named(metric).map(Metric::goal).filter(directed).isEmpty()) {
      throw location.error(
          "neither more nor less %s is better, so it cannot be tuned. Try crps, mse or log_likelihood."
              .formatted(Phrases.quote(metric)));
    }
  }

  /** As in {@code mse of S}. */
  public String words() {
    if (isHeadline()) {
      return "the main metric";
    }
    return variable.isEmpty() ? metric : metric + " of " + variable;
  }

  /**
   * This target on one problem, with its variable filled in.
   *
   * @throws tandem.input.InputException if no run of that problem has such a score
   */
  public Target on(Model model, Outlook outlook, boolean hasTruth, boolean hasReference) {
    if (isHeadline()) {
      return this;
    }
    Map<String, List<String>> all = outlook.addTo(Metric.byVariable(model), model);
    List<String> holders =
        all.keySet().stream().filter(name -> metrics(all, name).contains(metric)).toList();
    if (!variable.isEmpty() && !all.containsKey(variable)) {
      throw location.error(
          "there is no variable %s. %s"
              .formatted(Phrases.quote(variable), Phrases.suggestion(variable, all.keySet())));
    }
    if (variable.isEmpty() ? holders.isEmpty() : !holders.contains(variable)) {
      List<String> known =
          variable.isEmpty()
              ? all.values().stream().flatMap(List::stream).distinct().toList()
              : metrics(all, variable);
      throw location.error(
          "%s has no metric %s. %s"
              .formatted(
                  variable.isEmpty() ? "the model" : Phrases.quote(variable),
                  Phrases.quote(metric),
                  Phrases.suggestion(metric, known)));
    }
    if (!hasTruth && needs(Metric.Need.TRUTH)) {
      throw location.error(
          "%s needs a truth, and real data have none. Try log_likelihood or forecast_crps."
              .formatted(Phrases.quote(metric)));
    }
    if (!hasReference && needs(Metric.Need.REFERENCE)) {
      throw location.error(Phrases.quote(metric) + " needs a 'reference' in the study.");
    }
    if (variable.isEmpty() && holders.size() > 1 && !holders.get(0).startsWith("(")) {
      throw location.error(
          "%s needs a 'variable': one of %s. Or leave out 'metric', for the default."
              .formatted(Phrases.quote(metric), Phrases.list(holders)));
    }
    return variable.isEmpty() ? new Target(holders.get(0), metric, location) : this;
  }

  /** Whether the reference must run beside the methods for this to have a value. */
  public boolean needsReference() {
    return needs(Metric.Need.REFERENCE);
  }

  private boolean needs(Metric.Need need) {
    return Metric.named(metric).filter(one -> one.need() == need).isPresent();
  }

  private static List<String> metrics(Map<String, List<String>> all, String variable) {
    return all.getOrDefault(variable, List.of());
  }
}
