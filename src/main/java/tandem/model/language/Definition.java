package tandem.model.language;

import tandem.input.Location;
import tandem.input.Phrases;
import tandem.model.language.Statement.Keyword;

/**
 * A statement about one scalar: an element of an indexed name, or a plain name.
 *
 * @param keyword what the name is once the study's values are in: a known parameter is a {@code
 *     let}, and a constant with a prior is a {@code param}
 * @param assigned whether the value comes from the study
 */
record Definition(
    Element element,
    Keyword keyword,
    boolean random,
    Syntax value,
    Location location,
    boolean assigned) {
  static Definition of(Statement statement, Element element) {
    return new Definition(
            element,
            statement.keyword(),
            statement.random(),
            statement.value(),
            statement.location(),
            false)
        .ownItem();
  }

  /** The same name with a study's value, of which it takes the part that belongs to the element. */
  Definition assign(Element part, Syntax given, Location at) {
    Definition item = new Definition(part, keyword, false, given, at, true).ownItem();
    boolean prior = Draws.isDistribution(item.value);
    Keyword kind = keyword == Keyword.STATE ? keyword : prior ? Keyword.PARAM : Keyword.LET;
    return new Definition(item.element, kind, prior, item.value, at, true);
  }

  String name() {
    return element.name();
  }

  /** Such as {@code drift x}, or the name alone if the study gives the value. */
  String label() {
    return assigned ? name() : keyword.word() + " " + name();
  }

  String quoted() {
    return Phrases.quote(label());
  }

  /**
   * Narrows a list that is written out in the right shape to this element's item, so that items may
   * use one another, or be priors. The evaluator deals with any other vector.
   */
  private Definition ownItem() {
    Syntax item = value;
    for (int axis = 0; axis < element.shape().size(); axis++) {
      if (!(item instanceof Syntax.Brackets list)
          || list.items().size() != element.shape().get(axis)) {
        return this;
      }
      item = list.items().get(element.position().get(axis));
    }
    return new Definition(element.alone(), keyword, random, item, location, assigned);
  }
}
