package tandem.model.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import tandem.input.InputException;
import tandem.input.Location;
import tandem.input.Phrases;
import tandem.model.language.Lexer.Kind;
import tandem.model.language.Lexer.Token;

/** Reads expressions from the tokens of one line, by recursive descent. */
final class ExpressionParser {
  private static final int DEEPEST_NESTING = 100;
  private static final Token END = new Token(Kind.END, "");
  private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

  private final List<Token> tokens;
  private final Location location;
  private int position;
  private int depth;

  ExpressionParser(List<Token> tokens, Location location) {
    this.tokens = tokens;
    this.location = location;
  }

  /** The text as one expression. */
  static Syntax parse(String text, Location location) {
    ExpressionParser parser = new ExpressionParser(Lexer.tokens(text, location), location);
    Syntax expression = parser.expression();
    parser.end();
    return expression;
  }

  Syntax expression() {
    Syntax comparison = chain(COMPARISONS, this::sum);
    if (comparison instanceof Syntax.Chain chain
        && chain.links().size() > 1
        && COMPARISONS.contains(chain.links().get(1).operator())) {
      throw location.error("comparisons do not chain. Write a < x < b as (a < x) * (x < b).");
    }
    return comparison;
  }

  /** Reads {@code i in a..b}, {@code a..b}, or one index. */
  private Syntax.Range range() {
    String variable = null;
    if (peek(0).kind() == Kind.NAME && peek(1).text().equals("in")) {
      variable = name("an index");
      position++;
    }
    Syntax from = sum();
    if (variable != null) {
      expect("..", "Write a range as: i in 1..n");
      return new Syntax.Range(variable, from, sum(), false);
    }
    boolean single = !accept("..");
    return new Syntax.Range(null, from, single ? from : sum(), single);
  }

  /** Reads the ranges in square brackets after a statement's name, if it has any. */
  List<Syntax.Range> ranges() {
    return indices(this::range);
  }

  /** Reads a name and its indices. */
  Syntax.Name reference(String wanted) {
    return new Syntax.Name(name(wanted), indices(this::expression));
  }

  /** Reads a list in round brackets. */
  List<Syntax> arguments() {
    expect("(", "");
    return accept(")") ? List.of() : listUpTo(")", this::expression);
  }

  String name(String wanted) {
    if (peek(0).kind() != Kind.NAME) {
      throw unexpected(wanted, "A name starts with a letter.");
    }
    return tokens.get(position++).text();
  }

  Token peek(int ahead) {
    return position + ahead < tokens.size() ? tokens.get(position + ahead) : END;
  }

  boolean accept(String text) {
    boolean found = peek(0).text().equals(text);
    position += found ? 1 : 0;
    return found;
  }

  void expect(String text, String mend) {
    if (!accept(text)) {
      throw unexpected(Phrases.quote(text), mend);
    }
  }

  private void close(String bracket) {
    expect(bracket, peek(0).kind() == Kind.END ? "Close the bracket on this line." : hint());
  }

  void end() {
    if (peek(0).kind() != Kind.END) {
      throw unexpected(END.describe(), hint());
    }
  }

  InputException unexpected(String wanted, String mend) {
    return location.error(
        "expected %s but found %s. %s".formatted(wanted, peek(0).describe(), mend).strip());
  }

  private <T> List<T> listUpTo(String bracket, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(","));
    close(bracket);
    return items;
  }

  /** Both A[i, j] and A[i][j]. */
  private <T> List<T> indices(Supplier<T> index) {
    List<T> indices = new ArrayList<>();
    while (accept("[")) {
      indices.addAll(listUpTo("]", index));
    }
    if (indices.size() > 2) {
      throw location.error("a name takes one index or two. Give each layer a name of its own.");
    }
    return indices;
  }

  private String hint() {
    return switch (peek(0).text()) {
      case "," -> "Write decimals with a point, as in 0.5.";
      case "=" -> "Compare with ==, and give arguments in order, without names.";
      case "and", "or" -> "Multiply comparisons for 'and', and take their max for 'or'.";
      case ")", "]" -> "The brackets do not pair up.";
      default -> "Write a product with *, as in 2 * x.";
    };
  }

  private Syntax sum() {
    return chain(Set.of("+", "-"), () -> chain(Set.of("*", "/"), this::signed));
  }

  private Syntax chain(Set<String> operators, Supplier<Syntax> operand) {
    Syntax first = operand.get();
    List<Syntax.Link> links = new ArrayList<>();
    while (operators.contains(peek(0).text())) {
      links.add(new Syntax.Link(tokens.get(position++).text(), operand.get()));
    }
    return links.isEmpty() ? first : new Syntax.Chain(first, links);
  }

  /** A sign binds less tightly than a power, so -x^2 is -(x^2), and 2^3^2 is 2^9. */
  private Syntax signed() {
    if (++depth > DEEPEST_NESTING) {
      throw location.error(
          "the expression is nested more than %d deep. Name its parts with let."
              .formatted(DEEPEST_NESTING));
    }
    Syntax result;
    if (accept("-")) {
      result = new Syntax.Chain(new Syntax.Literal(0), List.of(new Syntax.Link("-", signed())));
    } else if (accept("+")) {
      result = signed();
    } else {
      Syntax base = primary();
      result = accept("^") ? new Syntax.Chain(base, List.of(new Syntax.Link("^", signed()))) : base;
    }
    depth--;
    return result;
  }

  private Syntax primary() {
    Token token = peek(0);
    if (token.kind() == Kind.NUMBER) {
      position++;
      return new Syntax.Literal(Double.parseDouble(token.text()));
    }
    if (accept("(")) {
      Syntax inner = expression();
      close(")");
      return inner;
    }
    if (accept("[")) {
      return new Syntax.Brackets(listUpTo("]", this::item));
    }
    if (token.kind() != Kind.NAME) {
      throw unexpected("a number, a name or '('", "Complete the expression.");
    }
    if (!peek(1).text().equals("(")) {
      return reference("a name");
    }
    position++;
    return token.text().toLowerCase(Locale.ROOT).equals("sum")
        ? summation()
        : new Syntax.Call(token.text(), arguments());
  }

  private Syntax item() {
    Syntax item = expression();
    if (peek(0).kind() == Kind.NUMBER || peek(0).text().equals("[")) {
      throw unexpected("',' or ']'", "Put commas between items and rows: [[1, 2], [3, 4]]");
    }
    return item;
  }

  private Syntax summation() {
    String mend = "Write a sum as: sum(i in 1..n, x[i])";
    expect("(", mend);
    Syntax.Range range = range();
    if (range.variable() == null) {
      throw location.error("the sum has no index. " + mend);
    }
    expect(",", mend);
    Syntax term = expression();
    close(")");
    return new Syntax.Sum(range, term);
  }
}
