package tandem.job;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import tandem.store.Batch;
import tandem.store.FolderAddress;
import tandem.store.JobFailure;
import tandem.store.Store;
import tandem.store.StoredRun.Origin;

/**
 * Some batches and where their runs are kept: all that an executor needs, to be broadcast. Tasks
 * name a batch by its index here. Kryo, if a session uses it, cannot build records by itself.
 *
 * @param origins one for each batch
 */
@DefaultSerializer(JavaSerializer.class)
public record Request(List<Batch> batches, List<Origin> origins, FolderAddress output)
    implements Serializable {
  public Store store() {
    return new Store(output.open());
  }

  /** The store, on an executor, where the output's path may lead to another machine's disk. */
  Store sharedStore() throws IOException {
    Store store = store();
    if (!Store.isIn(store.output())) {
      throw new JobFailure(
          store.output()
              + ": an executor cannot see this folder. Give --out a place that all machines share,"
              + " such as an hdfs:// URI.");
    }
    return store;
  }

  long runs() {
    return batches.stream().mapToLong(Batch::size).sum();
  }
}
