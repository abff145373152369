package tandem.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.model.ModelFile;

/** {@code tandem models}. */
@Command(name = "models", description = "List the built-in models, or print the text of one.")
final class ModelsCommand extends Subcommand {
  @Parameters(paramLabel = "NAME", arity = "0..1", description = "The model to print.")
  private @Nullable String wanted;

  @Override
  int perform(Map<String, String> settings) {
    if (wanted != null) {
      out().print(model(wanted).text());
      return Main.DONE;
    }
    for (String name : ModelFile.builtInNames()) {
      ModelFile model = model(name);
      out().println(name + ": " + model.summary());
      out().println("  set: " + Phrases.list(model.settableNames()));
    }
    out().println();
    out().println("`tandem models NAME` prints a model's equations, priors and constants.");
    return Main.DONE;
  }

  private static ModelFile model(String name) {
    return ModelFile.builtIn(name)
        .orElseThrow(
            () ->
                Location.of("tandem models")
                    .error(
                        "there is no built-in model %s. %s"
                            .formatted(
                                Phrases.quote(name),
                                Phrases.suggestion(name, ModelFile.builtInNames()))));
  }
}
