package tandem.model.language;

import java.util.Map;
import tandem.input.Location;
import tandem.model.language.Statement.Keyword;

/**
 * A statement about one scalar: an element of an indexed name, or a plain name.
 *
 * @param name such as {@code x} or {@code x[3]}
 * @param keyword what the name is once the study's values are in: a known parameter is a {@code
 *     let}, and a constant with a prior is a {@code param}
 * @param indices the values of the statement's index
 * @param assigned whether the value comes from the study
 */
record Definition(
    String name,
    Keyword keyword,
    boolean random,
    Syntax value,
    Map<String, Integer> indices,
    Location location,
    boolean assigned) {

  static Definition of(Statement statement, String name, Map<String, Integer> indices) {
    return new Definition(
        name,
        statement.keyword(),
        statement.random(),
        statement.value(),
        indices,
        statement.location(),
        false);
  }

  /** The same name with a study's value. */
  Definition assign(Syntax given, Location at) {
    boolean prior = Evaluator.isDistribution(given);
    Keyword kind = keyword == Keyword.STATE ? keyword : prior ? Keyword.PARAM : Keyword.LET;
    return new Definition(name, kind, prior, given, indices, at, true);
  }
}
