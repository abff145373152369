package tandem.data;

import java.util.List;
import java.util.function.Consumer;
import tandem.input.Storage;

/** One file, at every location: its bytes, and the table that they hold if they are Parquet. */
record MemoryStorage(byte[] bytes, List<String> names, List<Object[]> table) implements Storage {
  MemoryStorage(byte[] bytes) {
    this(bytes, List.of(), List.of());
  }

  @Override
  public byte[] read(String location, long largestSize) {
    return bytes;
  }

  @Override
  public boolean exists(String location) {
    return true;
  }

  @Override
  public boolean isFolder(String location) {
    return location.endsWith("/");
  }

  @Override
  public String resolve(String baseFile, String relative) {
    return relative;
  }

  @Override
  public List<String> parquetColumns(String location) {
    return names;
  }

  @Override
  public void readParquet(String location, List<String> columns, Consumer<Object[]> rows) {
    table.forEach(row -> rows.accept(columns.stream().map(c -> row[names.indexOf(c)]).toArray()));
  }
}
