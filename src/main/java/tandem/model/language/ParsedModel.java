package tandem.model.language;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.model.language.Lexer.Token;
import tandem.model.language.Statement.Keyword;

/** A model file's statements, parsed line by line. */
public final class ParsedModel {
  private static final int LONGEST_TEXT = 1_000_000;
  private static final List<String> KEYWORDS =
      Arrays.stream(Keyword.values()).map(Keyword::word).toList();
  private static final Syntax NOTHING = new Syntax.Literal(0);

  private final Location file;
  private final List<Statement> statements = new ArrayList<>();
  private final StringBuilder canonical = new StringBuilder();

  /** Parses the text, or throws an {@code InputException} at the first line that is wrong. */
  public ParsedModel(String fileName, String text) {
    file = Location.of(fileName);
    if (text.length() > LONGEST_TEXT) {
      throw file.error(
          "the model has more than %d characters. Write repeated equations once, with an index."
              .formatted(LONGEST_TEXT));
    }
    List<String> lines = text.lines().toList();
    for (int line = 0; line < lines.size(); line++) {
      Location location = new Location(fileName, line + 1);
      List<Token> tokens = Lexer.tokens(lines.get(line), location);
      while (line + 1 < lines.size() && goesOn(tokens, lines.get(line + 1))) {
        line++;
        tokens.addAll(Lexer.tokens(lines.get(line), new Location(fileName, line + 1)));
      }
      if (!tokens.isEmpty()) {
        statement(new ExpressionParser(tokens, location), location);
        canonical.append(tokens.stream().map(Token::text).collect(Collectors.joining(" ")));
        canonical.append('\n');
      }
    }
  }

  /** The statements without comments, and with even spacing. */
  public String canonicalText() {
    return canonical.toString();
  }

  /** The names that a study may give a value to, without their indices. */
  public Set<String> assignableNames() {
    return names(keyword -> keyword.compareTo(Keyword.STATE) <= 0);
  }

  /** The names of the inputs, without their indices. */
  public Set<String> inputNames() {
    return names(Keyword.INPUT::equals);
  }

  /** The names of the events, without their indices. */
  public Set<String> eventNames() {
    return names(Keyword.EVENT::equals);
  }

  /** How many indices a name is declared with: 0 if it is not declared. */
  public int indexCount(String name) {
    return statements.stream()
        .filter(statement -> statement.keyword().declares() && statement.name().equals(name))
        .mapToInt(statement -> statement.ranges().size())
        .findFirst()
        .orElse(0);
  }

  Location file() {
    return file;
  }

  List<Statement> statements() {
    return statements;
  }

  private Set<String> names(Predicate<Keyword> kind) {
    return statements.stream()
        .filter(statement -> kind.test(statement.keyword()))
        .map(Statement::name)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** A list may be broken after a comma or an opening bracket, and before a closing one. */
  private static boolean goesOn(List<Token> tokens, String nextLine) {
    if (tokens.isEmpty()) {
      return false;
    }
    String last = tokens.get(tokens.size() - 1).text();
    return last.equals(",") || last.equals("[") || nextLine.stripLeading().startsWith("]");
  }

  private void statement(ExpressionParser parser, Location location) {
    Keyword keyword = keyword(parser, location);
    String mend = "For example: " + keyword.example;
    String name = parser.name("a name after " + keyword.word());
    if (keyword == Keyword.NETWORK) {
      statements.addAll(Network.parse(name, parser, location));
      return;
    }
    List<Syntax.Range> ranges = parser.ranges();
    if (keyword.takesNothing()) {
      if (parser.peek(0).kind() != Lexer.Kind.END) {
        throw parser.unexpected("the end of the line", mend);
      }
      statements.add(new Statement(keyword, name, ranges, null, false, NOTHING, location));
      return;
    }
    Syntax.Name driver = null;
    if (keyword == Keyword.DIFFUSION && parser.accept("by")) {
      driver = parser.reference("a Wiener process");
    } else if (keyword == Keyword.JUMP && parser.accept("on")) {
      driver = parser.reference("an event");
    }
    boolean random = keyword.takesDistribution() && parser.accept("~");
    if (!random && !(keyword.takesExpression() && parser.accept("="))) {
      throw parser.unexpected(keyword.takesExpression() ? "'='" : "'~'", mend);
    }
    statements.add(
        new Statement(keyword, name, ranges, driver, random, parser.expression(), location));
    parser.end();
  }

  private static Keyword keyword(ExpressionParser parser, Location location) {
    String word = parser.peek(0).text();
    if (!KEYWORDS.contains(word.toLowerCase(Locale.ROOT))) {
      String stem = KEYWORDS.stream().filter(word::startsWith).findFirst().orElse(word);
      throw location.error(
          "a statement cannot start with %s. %s"
              .formatted(Phrases.quote(word), Phrases.suggestion(stem, KEYWORDS)));
    }
    parser.expect(word, "");
    return Keyword.valueOf(word.toUpperCase(Locale.ROOT));
  }
}
