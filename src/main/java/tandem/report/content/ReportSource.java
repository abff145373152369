package tandem.report.content;

import java.util.Optional;
import java.util.function.Consumer;
import tandem.results.Manifest;
import tandem.results.ResultFolder;
import tandem.results.ResultTable;
import tandem.results.Tables;

/** What the report needs of a result folder. */
public interface ReportSource extends Tables {
  Manifest manifest();

  Optional<byte[]> read(String name);

  void write(String name, ResultFolder.Content content);

  void delete(String name);

  /** A folder that a job wrote. */
  record InFolder(ResultFolder folder) implements ReportSource {
    @Override
    public Manifest manifest() {
      return folder.manifest();
    }

    @Override
    public <R extends Record> void forEach(ResultTable<R> table, Consumer<? super R> rows) {
      folder.forEach(table, rows);
    }

    @Override
    public Optional<byte[]> read(String name) {
      return folder.readFile(name);
    }

    @Override
    public void write(String name, ResultFolder.Content content) {
      folder.write(name, content);
    }

    @Override
    public void delete(String name) {
      folder.delete(name);
    }
  }
}
