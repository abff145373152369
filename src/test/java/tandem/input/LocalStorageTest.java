package tandem.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalStorageTest {
  private final Storage storage = Storage.local();
  @TempDir Path folder;

  @Test
  void readsPathsAndFileUrisUpToALimit() throws IOException {
    Path file = Files.write(folder.resolve("my data.csv"), new byte[] {1, 2, 3});
    assertThat(storage.read(file.toString(), 3)).containsExactly(1, 2, 3);
    assertThat(storage.read(file.toUri().toString(), 3)).containsExactly(1, 2, 3);
    assertThatThrownBy(() -> storage.read(file.toString(), 2)).hasMessageContaining("limit");
  }

  @Test
  void explainsWhatCannotBeRead() throws IOException {
    Files.createFile(folder.resolve("nile.csv"));
    assertThatThrownBy(() -> storage.read(folder + "/nlie.csv", 9))
        .hasMessageEndingWith("no such file. Did you mean 'nile.csv'?");
    assertThatThrownBy(() -> storage.read(folder.toString(), 9)).hasMessageContaining("a folder");
    assertThatThrownBy(() -> storage.read("a\0b", 9)).isInstanceOf(InputException.class);
  }

  @Test
  void resolvesAgainstTheBaseFilesFolder() {
    assertThat(storage.resolve("conf/studies/a.yaml", "../../data/b.csv")).isEqualTo("data/b.csv");
    assertThat(storage.resolve("a.yaml", "b.csv")).isEqualTo("b.csv");
    assertThat(storage.resolve("conf/a.yaml", "/b.csv")).isEqualTo("/b.csv");
    assertThat(storage.resolve("conf/a.yaml", "hdfs:///b.csv")).isEqualTo("hdfs:///b.csv");
  }

  @Test
  void followsLinksAndWindowsSeparators() throws IOException {
    Path studies = Files.createDirectories(folder.resolve("project/studies"));
    Files.write(folder.resolve("project/b.csv"), new byte[] {7});
    Path link = Files.createSymbolicLink(folder.resolve("link"), studies);
    assertThat(storage.read(storage.resolve(link + "/a.yaml", "..\\b.csv"), 9)).containsExactly(7);
  }
}
