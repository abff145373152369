package tandem.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import tandem.job.Request;
import tandem.job.StoredResults;
import tandem.results.Manifest.Counts;
import tandem.results.PartWriter;
import tandem.results.PartWriter.Part;
import tandem.results.ResultTable;
import tandem.results.Rows;
import tandem.results.ranking.Contest;
import tandem.store.Batch;
import tandem.store.Folder;
import tandem.study.plan.Config;
import tandem.study.run.RunResult;

/**
 * Files of tables that tasks have written into the staging folder. Only the attempts that Spark
 * accepted are among them.
 *
 * @param runs what the {@code runs} table holds
 */
@DefaultSerializer(JavaSerializer.class)
record StagedTables(List<Part> parts, Counts runs) implements Serializable {
  /** Writes every table of these results, and that of the races which led to them. */
  static StoredResults.Staged write(SortedRuns results, List<Rows.Tuning> tuning)
      throws IOException {
    Broadcast<Request> request = results.request();
    List<Config> configs = results.batches().stream().map(Batch::config).toList();
    List<Rows.Ranking> ranking =
        results.rank(Config.byScenario(configs).stream().map(Contest.Rules::of).toList()).stream()
            .flatMap(List::stream)
            .toList();
    JavaRDD<StagedTables> perRun =
        results.runs().mapPartitions(runs -> List.of(writeRuns(request.value(), runs)).iterator());
    JavaRDD<StagedTables> overRuns =
        results
            .aggregates()
            .mapPartitions(rows -> List.of(writeRows(request.value(), rows)).iterator());
    JavaRDD<StagedTables> paired =
        Comparisons.of(results, ranking)
            .mapPartitions(rows -> List.of(writeRows(request.value(), rows)).iterator());
    List<Part> parts = new ArrayList<>(writeRows(request.value(), tuning.iterator()).parts());
    parts.addAll(writeRows(request.value(), ranking.iterator()).parts());
    Counts runs = Counts.NONE;
    // As one job, the kinds of table are written side by side.
    for (StagedTables task : overRuns.union(perRun).union(paired).collect()) {
      parts.addAll(task.parts());
      runs = runs.plus(task.runs());
    }
    return new StoredResults.Staged(parts, runs);
  }

  private static StagedTables writeRows(Request request, Iterator<? extends Record> rows)
      throws IOException {
    Writers writers = new Writers(request.store().staging());
    try (writers) {
      while (rows.hasNext()) {
        writers.write(rows.next());
      }
    }
    return new StagedTables(writers.parts(), Counts.NONE);
  }

  private static StagedTables writeRuns(Request request, Iterator<SortedRuns.Run> runs)
      throws IOException {
    Counts counts = Counts.NONE;
    Writers writers = new Writers(request.store().staging());
    try (writers) {
      while (runs.hasNext()) {
        SortedRuns.Run next = runs.next();
        RunResult run = next.result();
        Config config = request.batches().get(next.batch()).config();
        for (ResultTable<?> table : Rows.tables()) {
          table.ofRun().apply(config, run).forEach(writers::write);
        }
        counts =
            counts.plus(
                switch (run.status()) {
                  case OK -> new Counts(1, 0, 0);
                  case FAILED -> new Counts(0, 1, 0);
                  case TIMEOUT -> new Counts(0, 0, 1);
                });
      }
    }
    return new StagedTables(writers.parts(), counts);
  }

  /** Sends each row to its table's file. */
  private static final class Writers implements Closeable {
    private final Map<Class<?>, PartWriter<?>> byRow = new LinkedHashMap<>();

    Writers(Folder staging) {
      Rows.tables().forEach(table -> byRow.put(table.row(), new PartWriter<>(staging, table)));
    }

    void write(Record row) {
      try {
        Objects.requireNonNull(byRow.get(row.getClass())).write(row);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    List<Part> parts() {
      return byRow.values().stream().flatMap(writer -> writer.part().stream()).toList();
    }

    @Override
    public void close() throws IOException {
      IOException failure = null;
      for (PartWriter<?> writer : byRow.values()) {
        try {
          writer.close();
        } catch (IOException e) {
          failure = e;
        }
      }
      if (failure != null) {
        throw failure;
      }
    }
  }
}
