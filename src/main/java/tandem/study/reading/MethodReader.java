package tandem.study.reading;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tandem.filter.Catalog;
import tandem.filter.FilterMethod;
import tandem.filter.Setting;
import tandem.filter.Settings;
import tandem.input.InputException;
import tandem.input.Phrases;
import tandem.study.plan.Candidate;
import tandem.study.plan.Role;
import tandem.study.yaml.StudyLimits;
import tandem.study.yaml.Value;

/** Reads {@code methods:} and {@code reference:}, and writes out the sweeps. */
final class MethodReader {
  static final String FILTER = "filter";
  private static final String LABEL = "label";

  private final Map<String, FilterMethod> catalog = Catalog.methods();
  private final List<Candidate> candidates = new ArrayList<>();
  private final RoleReader roles;

  private MethodReader(Value study) {
    roles = new RoleReader(study);
  }

  /** The candidates in the file's order, all different, and with different labels. */
  static List<Candidate> read(Value study, Value methods) {
    MethodReader reader = new MethodReader(study);
    for (Value item : methods.items()) {
      reader.readEntry(item, /* isReference= */ false);
    }
    study.get("reference").ifPresent(reader::readReference);
    reader.roles.requireAllUsed();
    reader.refuseDuplicates();
    return Labels.tellApart(reader.candidates);
  }

  /** The reference comes last, unless it is one of the methods already. */
  private void readReference(Value entry) {
    int methods = candidates.size();
    if (!entry.isList()) {
      readEntry(entry, /* isReference= */ true);
    }
    if (candidates.size() != methods + 1 || candidates.get(methods).role().race() != null) {
      throw entry.error("is one method with one value for each setting, so it takes no list.");
    }
    String key = candidates.get(methods).key();
    int place = methods;
    for (int index = 0; index < methods && place == methods; index++) {
      if (candidates.get(index).key().equals(key) && candidates.get(index).role().race() == null) {
        candidates.remove(methods);
        place = index;
      }
    }
    Candidate reference = candidates.get(place);
    candidates.set(place, reference.playing(reference.role().asReference()));
  }

  /** A filter's id alone stands for that filter with its defaults. */
  private static Value withDefaults(Value id) {
    Value filter = Value.ofText(FILTER, id.location(), id.text());
    return Value.ofMap(id.key(), id.location(), Map.of(FILTER, filter));
  }

  private void readEntry(Value item, boolean isReference) {
    Value entry = item.isMap() ? item : withDefaults(item);
    if (entry.get(FILTER).isEmpty()) {
      throw missingFilter(entry);
    }
    List<FilterMethod> methods =
        entry.require(FILTER, "bpf").items().stream().map(this::method).toList();
    Set<String> keys = new LinkedHashSet<>();
    methods.forEach(method -> method.settings().forEach(setting -> keys.add(setting.name())));
    keys.addAll(List.of(FILTER, LABEL, Candidate.STREAM, Role.BUDGET, RoleReader.TUNE));
    for (Value value : entry.entries().values()) {
      if (!keys.contains(value.key())) {
        throw value
            .location()
            .error(
                "%s has no setting %s. %s"
                    .formatted(
                        Phrases.list(methods.stream().map(FilterMethod::id).toList()),
                        Phrases.quote(value.key()),
                        value.mendForUnknownKey(keys)));
      }
    }
    RoleReader.checkBudget(entry, methods);
    for (FilterMethod method : methods) {
      String suffix = methods.size() > 1 ? " " + method.id() : "";
      String stem = entry.get(LABEL).map(label -> label.name() + suffix).orElse(method.id());
      sweep(entry, method, stem, roles.budget(entry, method, isReference));
    }
  }

  private static InputException missingFilter(Value entry) {
    for (Value value : entry.entries().values()) {
      if (!value.isEmpty() && Phrases.nearest(value.key(), List.of(FILTER)).isPresent()) {
        return value.error("is not a key of a method. Did you mean 'filter'?");
      }
    }
    return entry.location().error("each method needs a 'filter', as in '- filter: bpf'.");
  }

  private FilterMethod method(Value id) {
    FilterMethod method = catalog.get(id.text());
    method = method != null ? method : catalog.get(id.text().toLowerCase(Locale.ROOT));
    if (method == null) {
      throw id.location()
          .error(
              "there is no filter %s. %s"
                  .formatted(
                      Phrases.quote(id.text()), Phrases.suggestion(id.text(), catalog.keySet())));
    }
    return method;
  }

  private void sweep(Value entry, FilterMethod method, String stem, Optional<Value> budget) {
    Map<String, Setting> declared = new HashMap<>();
    method.settings().forEach(setting -> declared.put(setting.name(), setting));
    Sweep<String> sweep = new Sweep<>();
    List<String> swept = new ArrayList<>();
    for (Value value : entry.entries().values()) {
      Setting setting = declared.get(value.key());
      List<String> texts = new ArrayList<>();
      if (value.key().equals(Candidate.STREAM)) {
        value.items().forEach(item -> texts.add(String.valueOf(item.whole(0, Integer.MAX_VALUE))));
      } else if (setting != null) {
        for (Value item : value.items()) {
          texts.addAll(texts(setting, item));
          checkSize(texts.size(), value);
        }
      } else {
        continue;
      }
      sweep.add(value.key(), texts);
      if (value.isList() || texts.size() > 1) {
        swept.add(value.key());
      }
    }
    if (budget.isPresent()) {
      sweep.add(Role.BUDGET, budget.get().items().stream().map(roles::seconds).toList());
      if (budget.get().isList()) {
        swept.add(Role.BUDGET);
      }
    }
    checkSize(candidates.size() + sweep.size(), entry);
    for (Map<String, String> point : sweep.points()) {
      Map<String, String> given = new LinkedHashMap<>(point);
      given.remove(Candidate.STREAM);
      given.remove(Role.BUDGET);
      Role role = roles.of(entry, method, swept, point);
      int stream = Integer.parseInt(point.getOrDefault(Candidate.STREAM, "0"));
      candidates.add(
          Candidate.of(
              method, Settings.of(method, given), stream, stem, swept, entry.location(), role));
    }
  }

  /** The canonical texts of a value: one, unless it is a map by parameter with lists in it. */
  private static List<String> texts(Setting setting, Value value) {
    if (!(value.isMap() && setting.isPerParameter())) {
      return List.of(canonical(setting, value));
    }
    Sweep<String> byParameter = new Sweep<>();
    for (Value parameter : value.entries().values()) {
      if (parameter.key().replaceAll("\\[[-\\d, ]*]", "").matches("(?s).*[,=].*")) {
        throw parameter.error("is not a parameter's name. Write {name: value}.");
      }
      byParameter.add(
          parameter.key(),
          parameter.items().stream().map(item -> canonical(setting, item)).toList());
    }
    checkSize(byParameter.size(), value);
    List<String> texts = new ArrayList<>();
    for (Map<String, String> point : byParameter.points()) {
      String joined =
          point.entrySet().stream()
              .filter(parameter -> !parameter.getValue().equals(Setting.AUTO))
              .map(parameter -> parameter.getKey() + "=" + parameter.getValue())
              .collect(Collectors.joining(","));
      String text = joined.isEmpty() ? Setting.AUTO : joined;
      texts.add(canonical(setting, Value.ofText(value.key(), value.location(), text)));
    }
    return texts;
  }

  private static String canonical(Setting setting, Value value) {
    try {
      return setting.canonical(value.text());
    } catch (IllegalArgumentException refusal) {
      try {
        return setting.canonical(Phrases.exact(value.number()));
      } catch (InputException | IllegalArgumentException notAsAFormulaEither) {
        throw value.location().error(Phrases.quote(setting.name()) + " " + refusal.getMessage());
      }
    }
  }

  private static void checkSize(double count, Value at) {
    StudyLimits.check(count, StudyLimits.CONFIGS, "configs", "Sweep fewer values.", at.location());
  }

  private void refuseDuplicates() {
    Map<String, Candidate> byKey = new HashMap<>();
    for (Candidate candidate : candidates) {
      Candidate earlier = byKey.putIfAbsent(candidate.key(), candidate);
      if (earlier != null) {
        throw candidate
            .location()
            .error(
                "%s has the same filter and settings as %s on line %s. Remove one, or give it 'stream: 1' for other random numbers."
                    .formatted(
                        Phrases.quote(candidate.label()),
                        Phrases.quote(earlier.label()),
                        earlier.location().line()));
      }
    }
  }
}
