package tandem.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.TaskCompletionListener;
import scala.Tuple2;
import tandem.job.Request;
import tandem.job.StoredResults;
import tandem.results.Rows;
import tandem.results.Verdicts;
import tandem.results.ranking.Contest;
import tandem.store.Batch;
import tandem.store.RunCodec;
import tandem.store.RunFileReader;
import tandem.store.StoredRun;
import tandem.store.StoredRun.Origin;
import tandem.study.run.RunResult;

/**
 * The stored runs of some batches: each exactly once, sorted by batch and replicate, and
 * partitioned by {@link Blocks}. Nothing is read until it is asked for.
 */
final class SortedRuns implements StoredResults {
  /** A result, with the index of its batch. */
  record Run(int batch, RunResult result) {}

  private final SparkSession spark;
  private final Broadcast<Request> request;
  private final JavaRDD<Run> runs;

  /** The runs with the forecast scores of their blocks of rows, which are in no table. */
  private final JavaRDD<Run> withBlocks;

  /** Reads the runs from these of the store's files, which must hold them all. */
  SortedRuns(SparkSession spark, Broadcast<Request> request, List<String> files, int partitions) {
    this.spark = spark;
    this.request = request;
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Blocks blocks = new Blocks(request.value().batches(), partitions);
    JavaRDD<Run> stored =
        context
            .parallelize(files, partitions)
            .mapPartitionsToPair(names -> read(request.value(), names))
            .repartitionAndSortWithinPartitions(blocks)
            .mapPartitions(
                sorted -> Lookahead.mapGroups(sorted, copies -> choose(request.value(), copies)));
    withBlocks = ReferenceJoin.addScores(stored, request, blocks);
    runs = withBlocks.map(run -> new Run(run.batch(), run.result().withoutBlocks()));
  }

  Broadcast<Request> request() {
    return request;
  }

  JavaRDD<Run> runs() {
    return runs;
  }

  /** The rows of the tables {@code summary}, {@code curves} and {@code ranks}. */
  JavaRDD<Record> aggregates() {
    return Aggregation.of(spark, request, runs);
  }

  @Override
  public List<Batch> batches() {
    return request.value().batches();
  }

  @Override
  public List<List<Rows.Ranking>> rank(List<Contest.Rules> contests) {
    return Contests.rank(withBlocks, request, contests);
  }

  @Override
  public Staged stage(List<Rows.Tuning> tuning) throws IOException {
    return StagedTables.write(this, tuning);
  }

  @Override
  public List<Rows.Summary> summary(Collection<String> metrics) {
    Set<String> wanted = new HashSet<>(metrics);
    return aggregates()
        .filter(Rows.Summary.class::isInstance)
        .map(Rows.Summary.class::cast)
        .filter(row -> Verdicts.needs(row) || wanted.contains(row.metric()))
        .collect();
  }

  /** The records that serve a batch, by {@link Blocks#key}. */
  private static Iterator<Tuple2<Long, byte[]>> read(Request request, Iterator<String> files) {
    Map<Origin, Integer> indices = new HashMap<>();
    for (Origin origin : request.origins()) {
      indices.put(origin, indices.size());
    }
    List<String> names = new ArrayList<>();
    files.forEachRemaining(names::add);
    RunFileReader reader = new RunFileReader(request.store().runs(), names);
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> close(reader));
    return Lookahead.mapGroups(
        reader,
        records -> {
          StoredRun run = records.take();
          Integer index = indices.get(run.origin());
          if (index == null) {
            return List.of();
          }
          Batch batch = request.batches().get(index);
          return run.replicate() >= batch.firstServedBy(run.conditions())
                  && run.replicate() < batch.to()
              ? List.of(new Tuple2<>(Blocks.key(index, run.replicate() - batch.from()), run.body()))
              : List.of();
        });
  }

  /** Of the copies of a run that retries left, takes the least, whatever their order. */
  private static List<Run> choose(Request request, Lookahead<Tuple2<Long, byte[]>> copies) {
    Tuple2<Long, byte[]> first = copies.take();
    long key = first._1();
    byte[] least = first._2();
    while (copies.nextIs(copy -> copy._1() == key)) {
      byte[] other = copies.take()._2();
      least = Arrays.compareUnsigned(other, least) < 0 ? other : least;
    }
    Batch batch = request.batches().get(Blocks.batch(key));
    int replicate = batch.from() + Blocks.place(key);
    boolean traced = replicate < batch.options().traces();
    return List.of(
        new Run(Blocks.batch(key), RunCodec.decode(batch.config().id(), replicate, least, traced)));
  }

  private static void close(RunFileReader reader) {
    try {
      reader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
