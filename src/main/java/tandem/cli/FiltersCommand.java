package tandem.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tandem.filter.Catalog;
import tandem.filter.FilterMethod;
import tandem.filter.Setting;
import tandem.input.Location;
import tandem.input.Phrases;

/** {@code tandem filters}. */
@Command(name = "filters", description = "List the filters, with their settings and defaults.")
final class FiltersCommand extends Subcommand {
  @Parameters(paramLabel = "ID", arity = "0..*", description = "Only these filters.")
  private List<String> ids = new ArrayList<>();

  @Override
  int perform(Map<String, String> settings) {
    Map<String, FilterMethod> methods = new TreeMap<>(Catalog.methods());
    for (String id : ids.isEmpty() ? methods.keySet() : ids) {
      FilterMethod method = methods.get(id);
      if (method == null) {
        throw Location.of("tandem filters")
            .error(
                "there is no filter "
                    + Phrases.quote(id)
                    + ". "
                    + Phrases.suggestion(id, methods.keySet()));
      }
      out().println(id + ": " + method.summary());
      Grid grid = new Grid();
      for (Setting setting : method.settings()) {
        grid.add(setting.name(), setting.defaultValue(), setting.help());
      }
      grid.print(out());
      out().println();
    }
    return Main.DONE;
  }
}
