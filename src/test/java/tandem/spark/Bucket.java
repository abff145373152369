package tandem.spark;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * {@code bucket:} is the local disk made to act like an object store that can fill up. A file's
 * bytes arrive only when it is closed, and a folder cannot be renamed.
 */
public final class Bucket extends RawLocalFileSystem {
  /** The bytes that still fit. A file that does not fit is left cut short. */
  static final AtomicLong ROOM = new AtomicLong(Long.MAX_VALUE);

  @Override
  public URI getUri() {
    return URI.create("bucket:///");
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  public boolean rename(Path source, Path target) throws IOException {
    return pathToFile(source).isFile() && super.rename(source, target);
  }

  @Override
  protected OutputStream createOutputStreamWithMode(
      Path path, boolean append, FsPermission permission) {
    return new ByteArrayOutputStream() {
      private boolean closed;

      @Override
      public void close() throws IOException {
        if (closed) {
          return;
        }
        closed = true;
        long room = ROOM.getAndUpdate(left -> Math.max(0, left - count));
        try (OutputStream file = Files.newOutputStream(pathToFile(path).toPath())) {
          file.write(buf, 0, (int) Math.min(count, room));
        }
        if (count > room) {
          throw new IOException("No space left on device");
        }
      }
    };
  }
}
