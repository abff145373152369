package tandem.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;
import tandem.job.Request;
import tandem.results.Rows;
import tandem.score.Metric;
import tandem.score.Score;
import tandem.score.verdict.Paired;
import tandem.spark.SortedRuns.Run;
import tandem.store.Batch;
import tandem.study.plan.Config;
import tandem.study.run.RunResult;

/**
 * Paired differences between configs. All the values of one metric in one field of rivals go to one
 * task, those of the best and the reference first, so it holds only three configs' values at once.
 */
final class Comparisons {
  /** Ends each part of a key: the field, the variable, the metric. Then comes the batch. */
  private static final String END = "\0";

  private Comparisons() {}

  /** The batches of one scenario, with the indices of two among them, or −1. */
  private record Field(int number, int best, int reference) implements Serializable {
    boolean isYardstick(int batch) {
      return batch == best || batch == reference;
    }
  }

  /** The rows of the {@code comparisons} table: each config against the best and the reference. */
  static JavaRDD<Rows.Comparison> of(SortedRuns results, List<Rows.Ranking> ranking) {
    List<Config> configs = results.batches().stream().map(Batch::config).toList();
    Map<String, Integer> indices = new HashMap<>();
    configs.forEach(config -> indices.put(config.id(), indices.size()));
    Set<String> best =
        ranking.stream()
            .filter(row -> row.rank() == 1)
            .map(Rows.Ranking::config)
            .collect(Collectors.toSet());
    Map<Integer, Field> fields = new HashMap<>();
    for (List<Config> scenario : Config.byScenario(configs)) {
      if (scenario.size() > 1) {
        List<Integer> members = scenario.stream().map(Config::id).map(indices::get).toList();
        Field field =
            new Field(
                fields.size(),
                members.stream()
                    .filter(at -> best.contains(configs.get(at).id()))
                    .findFirst()
                    .orElse(-1),
                members.stream()
                    .filter(at -> configs.get(at).role().isReference())
                    .findFirst()
                    .orElse(-1));
        members.forEach(index -> fields.put(index, field));
      }
    }
    if (fields.isEmpty()) {
      return JavaSparkContext.fromSparkContext(results.runs().context()).emptyRDD();
    }
    Broadcast<Request> request = results.request();
    return results
        .runs()
        .filter(run -> fields.containsKey(run.batch()))
        .mapPartitionsToPair(
            runs -> Lookahead.mapGroups(runs, block -> pieces(request.value(), fields, block)))
        .repartitionAndSortWithinPartitions(new ByMetric(results.runs().getNumPartitions()))
        .mapPartitions(
            sorted -> Lookahead.mapGroups(sorted, some -> compare(request.value(), fields, some)));
  }

  /** For each metric of a block of runs: the place of the first run, then each run's value. */
  private static List<Tuple2<String, double[]>> pieces(
      Request request, Map<Integer, Field> fields, Lookahead<Run> runs) {
    Run first = runs.peek();
    int batch = first.batch();
    Batch whole = request.batches().get(batch);
    int start = first.result().replicate();
    int length = 1 + Math.min(Blocks.REPLICATES, whole.to() - start);
    Map<String, double[]> pieces = new LinkedHashMap<>();
    while (runs.nextIs(run -> Blocks.together(request.batches(), first, run))) {
      RunResult run = runs.take().result();
      for (Score score : run.scores()) {
        double[] piece =
            pieces.computeIfAbsent(
                score.variable() + END + score.metric(), unused -> blank(length));
        piece[0] = start - whole.from();
        piece[1 + run.replicate() - start] = score.value();
      }
    }
    Field field = Objects.requireNonNull(fields.get(batch));
    String last = (field.isYardstick(batch) ? "0" : "1") + batch;
    List<Tuple2<String, double[]>> keyed = new ArrayList<>();
    pieces.forEach(
        (name, piece) -> keyed.add(new Tuple2<>(field.number() + END + name + END + last, piece)));
    return keyed;
  }

  /** Takes all the pieces of one metric in one field. */
  private static List<Rows.Comparison> compare(
      Request request, Map<Integer, Field> fields, Lookahead<Tuple2<String, double[]>> pieces) {
    String metric = metricOf(pieces.peek()._1());
    String[] parts = metric.split(END, -1);
    Map<Integer, double[]> yardsticks = new LinkedHashMap<>();
    while (pieces.nextIs(piece -> piece._1().startsWith(metric + "0"))) {
      yardsticks.put(batchOf(pieces.peek()._1()), takeValues(request, pieces));
    }
    List<Rows.Comparison> rows = new ArrayList<>();
    List<Integer> waiting = new ArrayList<>(yardsticks.keySet());
    while (!waiting.isEmpty() || pieces.nextIs(piece -> piece._1().startsWith(metric))) {
      int batch = waiting.isEmpty() ? batchOf(pieces.peek()._1()) : waiting.remove(0);
      double[] held = yardsticks.get(batch);
      double[] values = held == null ? takeValues(request, pieces) : held;
      Field field = Objects.requireNonNull(fields.get(batch));
      for (String against : List.of(Rows.Comparison.BEST, Rows.Comparison.REFERENCE)) {
        int other = against.equals(Rows.Comparison.BEST) ? field.best() : field.reference();
        double[] others = yardsticks.get(other);
        if (others != null && other != batch) {
          Config config = request.batches().get(batch).config();
          Config yardstick = request.batches().get(other).config();
          if (!Metric.LOG_LIKELIHOOD.is(parts[2]) || config.hasLikelihoodLike(yardstick)) {
            Paired paired = Paired.of(parts[2], values, others);
            rows.add(row(config, against, yardstick, parts[1], parts[2], paired));
          }
        }
      }
    }
    return rows;
  }

  /** One batch's values by place, from the next pieces. */
  private static double[] takeValues(Request request, Lookahead<Tuple2<String, double[]>> pieces) {
    String key = pieces.peek()._1();
    double[] values = blank(request.batches().get(batchOf(key)).size());
    while (pieces.nextIs(piece -> piece._1().equals(key))) {
      double[] piece = pieces.take()._2();
      System.arraycopy(piece, 1, values, (int) piece[0], piece.length - 1);
    }
    return values;
  }

  private static Rows.Comparison row(
      Config config, String against, Config other, String variable, String metric, Paired paired) {
    return new Rows.Comparison(
        config.id(),
        config.scenario(),
        config.label(),
        against,
        other.id(),
        other.label(),
        variable,
        metric,
        paired.difference(),
        paired.mcse(),
        paired.pairs(),
        paired.pValue(),
        paired.onlyFirst(),
        paired.onlySecond());
  }

  private static String metricOf(String key) {
    return key.substring(0, key.lastIndexOf(END) + 1);
  }

  private static int batchOf(String key) {
    return Integer.parseInt(key.substring(key.lastIndexOf(END) + 2));
  }

  private static double[] blank(int length) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  private static final class ByMetric extends Partitioner {
    private static final long serialVersionUID = 1;

    private final int partitions;

    ByMetric(int partitions) {
      this.partitions = partitions;
    }

    @Override
    public int numPartitions() {
      return partitions;
    }

    @Override
    public int getPartition(Object key) {
      return Math.floorMod(metricOf((String) key).hashCode(), partitions);
    }
  }
}
