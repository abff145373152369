package tandem.filter.guided;

import static tandem.filter.kalman.CovarianceForm.dot;
import static tandem.model.expression.Expression.ONE;
import static tandem.model.expression.Expression.ZERO;
import static tandem.model.expression.Expression.constant;
import static tandem.model.expression.Expression.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import tandem.filter.kalman.CovarianceForm;
import tandem.filter.kalman.CovarianceForm.Conditioned;
import tandem.filter.kalman.Linearisation;
import tandem.model.Model;
import tandem.model.ModelTraits;
import tandem.model.Symbolic;
import tandem.model.distribution.LogNormal;
import tandem.model.distribution.Normal;
import tandem.model.distribution.Uniform;
import tandem.model.expression.Derivatives;
import tandem.model.expression.Expression;
import tandem.model.expression.Graph;
import tandem.model.expression.Law;
import tandem.model.expression.Moments;

/**
 * The proposal for the normals ε of a {@link LastMove}, as expressions.
 *
 * <p>About the point μ in ε's columns, each value is taken to be y = h(μ) + J (ε − μ) + Gaussian
 * noise. Call that likelihood p̂. A Kalman update of ε ~ N(0, I) then gives q(ε) = N(ε) p̂(y | ε) /
 * p̂(y). A share δ of the particles is drawn from N(0, I) itself, so the weight is
 *
 * <pre>p(y | x) / ((1 − δ) p̂(y | ε) / p̂(y) + δ),</pre>
 *
 * which is exact however poor p̂ is, and at most 1 / δ times the bootstrap filter's.
 */
final class InformedProposal {
  /** The most products that are written out for the update, which bounds the time to compile it. */
  private static final int MOST_PRODUCTS = 4000;

  /** What is left of a step that overshot. */
  private static final double RETREAT = 0.25;

  /** The longest step of the search in any normal. */
  private static final double LONGEST_STEP = 2;

  /** One value's part of p̂: its residual is y − h(μ). */
  private record Value(
      Expression present, Expression residual, Expression[] slopes, Expression noise) {
    /** −2 log p̂ at μ + offset, without the constant. */
    Expression deviance(Expression[] offset) {
      return select(
          present,
          residual.minus(dot(slopes, offset)).squared().over(noise).plus(noise.log()),
          ZERO);
    }
  }

  /** The offset of q's mean from μ, its covariance as L and D, and −2 log p̂(y) likewise. */
  private record Update(Expression[] offset, Expression[][] factors, Expression deviance) {}

  private final Symbolic symbolic;
  private final LastMove move;
  private final List<Expression> point;
  private final List<Value> values = new ArrayList<>();
  private final List<String> unseen = new ArrayList<>();
  private boolean gaussian;

  InformedProposal(Model model, LastMove.Parts parts) {
    symbolic = model.symbolic();
    move = new LastMove(model, parts);
    point = move.normals();
    List<Law> given = symbolic.equations().conditionals();
    // The log of a lognormal value is normal, and its Jacobian cancels in the weight.
    List<Law> laws =
        given.stream()
            .map(law -> law instanceof LogNormal log ? new Normal(log.meanLog(), log.sdLog()) : law)
            .toList();
    List<Expression> means = move.atRow(laws.stream().map(Law::mean).toList());
    List<Expression> noises = move.atRow(laws.stream().map(Linearisation::variance).toList());
    Moments expected = Moments.of(means);
    List<Expression> expectedNoises = Moments.meanOf(noises);
    Expression[][] slopes = Derivatives.jacobian(expected.mean(), point);
    // A mean that jumps has constant slopes too, but p̂ sees only one side of the jump.
    gaussian = ModelTraits.isAffine(expected.mean(), point);
    Coupling coupling = new Coupling();
    for (int k = 0; k < laws.size(); k++) {
      Law law = laws.get(k);
      List<Expression> both = List.of(means.get(k), noises.get(k));
      if (!coupling.admits(slopes[k])) {
        unseen.add(model.observed().get(k));
        gaussian &= !Graph.uses(move.atRow(law.arguments()), point);
        continue;
      }
      gaussian &= law instanceof Normal && !Graph.isRandom(both) && !symbolic.isCensored(k);
      values.add(
          new Value(
              symbolic.isPresent(k).times(symbolic.side(k).isEqualTo(ZERO)),
              Linearisation.residual(
                  law,
                  (given.get(k) instanceof LogNormal ? symbolic.value(k).log() : symbolic.value(k))
                      .minus(expected.mean().get(k))),
              slopes[k],
              expectedNoises.get(k).plus(expected.covariance()[k][k])));
    }
  }

  /** The number of normals. */
  int size() {
    return point.size();
  }

  /** The observed variables that do not shape the proposal. */
  List<String> unseen() {
    return unseen;
  }

  /** Whether any does. */
  boolean looksAhead() {
    return !values.isEmpty();
  }

  /** Whether p̂ is the same about every μ. */
  boolean isLinear() {
    List<Expression> parts = new ArrayList<>();
    values.forEach(value -> parts.add(value.noise));
    values.forEach(value -> parts.addAll(List.of(value.slopes)));
    return !Graph.uses(parts, point);
  }

  /** Whether p̂ is the likelihood itself, so that q is the optimal proposal and needs no δ. */
  boolean isOptimal() {
    return gaussian && isLinear();
  }

  /**
   * A Gauss–Newton step toward the mode of ε. After μ come columns for the best μ so far and for
   * its deviance. From a μ that is no better, the search falls back toward that one.
   */
  Map<Integer, Expression> search() {
    int first = move.weightColumn() + 1;
    List<Expression> best = Graph.columns(first + size(), size());
    Expression least = Expression.column(first + 2 * size());
    Expression[] none = new Expression[size()];
    Arrays.fill(none, ZERO);
    // Other draws would blur the true likelihood, and p̂ allows for that.
    List<Expression> exact = move.atRow(List.of(symbolic.logLikelihood()));
    Expression deviance =
        (Graph.isRandom(exact) ? deviance(none) : exact.get(0).times(-2))
            .plus(Expression.sum(point.stream().map(Expression::squared).toList()));
    Expression better = deviance.isLessThan(least);
    Expression[] offset = update().offset;
    Expression length =
        Arrays.stream(offset).map(Expression::abs).reduce(constant(LONGEST_STEP), Expression::max);
    Expression share = constant(LONGEST_STEP).over(length);
    Map<Integer, Expression> next = new TreeMap<>();
    for (int j = 0; j < size(); j++) {
      Expression back = best.get(j).plus(point.get(j).minus(best.get(j)).times(RETREAT));
      next.put(
          point.get(j).index(), select(better, point.get(j).plus(offset[j].times(share)), back));
      next.put(best.get(j).index(), select(better, point.get(j), best.get(j)));
    }
    next.put(least.index(), select(better, deviance, least));
    return next;
  }

  /** Draws the states, and gives their log weight. Where q is not finite, ε is from N(0, I). */
  Map<Integer, Expression> draw(double defensive) {
    Update q = update();
    Expression[] standard = new Expression[size()];
    Arrays.setAll(standard, j -> move.draw(new Normal(ZERO, ONE)));
    Expression[] offset = q.offset.clone();
    for (int j = 0; j < size(); j++) {
      Expression innovation = q.factors[j][j].sqrt().times(standard[j]);
      for (int i = j; i < size(); i++) {
        offset[i] = offset[i].plus(i == j ? innovation : q.factors[i][j].times(innovation));
      }
    }
    Expression finite =
        Expression.sum(List.of(offset)).plus(q.deviance).abs().isLessThan(Expression.INFINITY);
    Expression guided =
        defensive == 0
            ? finite
            : finite.times(constant(defensive).isLessThan(move.draw(new Uniform(ZERO, ONE))));
    List<Expression> drawn = new ArrayList<>();
    for (int j = 0; j < size(); j++) {
      offset[j] = select(guided, offset[j], standard[j].minus(point.get(j)));
      drawn.add(point.get(j).plus(offset[j]));
    }
    Expression logRatio = mixed(q.deviance.minus(deviance(offset)).times(0.5), defensive);

    List<Expression> results = new ArrayList<>(move.states());
    results.addAll(move.atRow(List.of(symbolic.logLikelihood())));
    results = Graph.substitute(results, point, drawn);
    Map<Integer, Expression> assignments = new TreeMap<>();
    results
        .subList(0, results.size() - 1)
        .forEach(state -> assignments.put(assignments.size(), state));
    assignments.put(
        move.weightColumn(), results.get(results.size() - 1).minus(select(finite, logRatio, ZERO)));
    return assignments;
  }

  /** The square-root form keeps a vague start's draws right beside a precise sensor. */
  private Update update() {
    Expression[] offset = point.stream().map(Expression::negated).toArray(Expression[]::new);
    Expression[][] factors = new Expression[size()][size()];
    for (int j = 0; j < size(); j++) {
      Arrays.fill(factors[j], ZERO);
      factors[j][j] = ONE;
    }
    Expression deviance = ZERO;
    for (Value value : values) {
      Expression noise = select(value.present, value.noise, ONE);
      Conditioned after =
          CovarianceForm.FACTORED.conditioned(factors, value.slopes, noise, value.present);
      Expression innovation =
          select(value.present, value.residual.minus(dot(value.slopes, offset)), ZERO);
      Arrays.setAll(offset, j -> offset[j].plus(after.gain()[j].times(innovation)));
      factors = after.kept();
      deviance =
          deviance.plus(innovation.squared().times(after.precision())).plus(after.variance().log());
    }
    return new Update(offset, factors, deviance);
  }

  private Expression deviance(Expression[] offset) {
    return Expression.sum(values.stream().map(value -> value.deviance(offset)).toList());
  }

  /** log((1 − δ) exp(ρ) + δ), which does not overflow. */
  private static Expression mixed(Expression logRatio, double defensive) {
    if (defensive == 0) {
      return logRatio;
    }
    Expression top = logRatio.max(ZERO);
    return logRatio
        .minus(top)
        .exp()
        .times(1 - defensive)
        .plus(top.negated().exp().times(defensive))
        .log()
        .plus(top);
  }

  /**
   * The groups of normals that the values so far tie together. A group's update costs its size
   * squared.
   */
  private static final class Coupling {
    private final List<BitSet> groups = new ArrayList<>();
    private int products;

    /** Takes in a value that depends on ε, if its cost can be borne. */
    boolean admits(Expression[] slopes) {
      BitSet group = new BitSet();
      for (int j = 0; j < slopes.length; j++) {
        group.set(j, !slopes[j].isZero());
      }
      List<BitSet> joined = groups.stream().filter(group::intersects).toList();
      joined.forEach(group::or);
      int cost = group.cardinality() * group.cardinality();
      if (cost == 0 || products + cost > MOST_PRODUCTS) {
        return false;
      }
      products += cost;
      groups.removeAll(joined);
      groups.add(group);
      return true;
    }
  }
}
