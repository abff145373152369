package tandem.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serial;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tandem.model.language.Equations;
import tandem.model.language.GivenValue;
import tandem.model.language.ParsedModel;
import tandem.model.language.Resolver;

/** A model as the user wrote it, parsed but with its constants still open to change. */
public final class ModelFile implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** The files in conf/models, which the build packs into the jar. */
  private static final List<String> BUILT_IN =
      List.of(
          "ar1-gain",
          "bioreactor",
          "gallery-age-groups",
          "gallery-growth",
          "gallery-leverage",
          "gallery-measles",
          "gallery-radar",
          "gallery-regimes",
          "gallery-two-compartment",
          "local-level",
          "logistic",
          "lorenz63",
          "lorenz63-ode",
          "lorenz96",
          "neural",
          "neural-truth",
          "oscillator",
          "sir",
          "sir-binomial",
          "stochastic-volatility");

  private final String name;
  private final String text;
  private final transient ParsedModel source;

  private ModelFile(String name, String text) {
    this.name = name;
    this.text = text;
    source = new ParsedModel(name, text);
  }

  /**
   * Parses a model.
   *
   * @param name what messages call the file
   * @throws tandem.input.InputException at the first line that is wrong
   */
  public static ModelFile parse(String name, String text) {
    return new ModelFile(name, text);
  }

  /** The model that ships under this name, if there is one. */
  public static Optional<ModelFile> builtIn(String name) {
    if (!BUILT_IN.contains(name)) {
      return Optional.empty();
    }
    try (InputStream in =
        ModelFile.class.getResourceAsStream("/tandem/models/" + name + ".model")) {
      return Optional.ofNullable(
          in == null ? null : parse(name, new String(in.readAllBytes(), UTF_8)));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** The names of the models that ship. */
  public static List<String> builtInNames() {
    return BUILT_IN;
  }

  /** The built-in name, or the file's. */
  public String name() {
    return name;
  }

  /** The text as written. */
  public String text() {
    return text;
  }

  /** The statements without comments and with even spacing: all that decides a result. */
  public String canonicalText() {
    return source.canonicalText();
  }

  /** The comment on the first line, or nothing. */
  public String summary() {
    String first = text.strip().lines().findFirst().orElse("");
    return first.startsWith("#") ? first.substring(1).strip() : "";
  }

  /** The constants, parameters, inputs and states, without indices. */
  public Set<String> settableNames() {
    return source.assignableNames();
  }

  /** How many indices a name is declared with. Internal. */
  public int indexCount(String declared) {
    return source.indexCount(declared);
  }

  /** The inputs, without indices. Internal. */
  public Set<String> inputNames() {
    return source.inputNames();
  }

  /** The events, without indices. Internal. */
  public Set<String> eventNames() {
    return source.eventNames();
  }

  /** The names that a truth may give values to. */
  public Set<String> truthNames() {
    return settableNames();
  }

  /**
   * The model under a study's values. An expression makes a name known, and a distribution gives it
   * a prior.
   *
   * @throws tandem.input.InputException if the equations or the values are wrong
   */
  public Model resolve(List<Assignment> set, Solver solver) {
    return new Model(Resolver.forFilters(source, given(set)), solver);
  }

  /** The equations that data are simulated from. */
  Equations truth(List<Assignment> values) {
    return Resolver.forTruth(source, given(values));
  }

  private static List<GivenValue> given(List<Assignment> values) {
    return values.stream().map(v -> new GivenValue(v.name(), v.text(), v.location())).toList();
  }

  @Serial
  private Object readResolve() {
    return parse(name, text);
  }
}
