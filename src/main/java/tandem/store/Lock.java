package tandem.store;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileStatus;

/**
 * Keeps a second job out of an output folder, with no atomic operation: a job writes a file of its
 * own and then looks for others, so of two jobs at least one sees the other. The file is written
 * again as a heartbeat, and ages are taken on the file system's clock alone.
 */
public final class Lock implements Closeable {
  public static final Duration HEARTBEAT = Duration.ofSeconds(5);

  private static final int BEATS_UNTIL_DEAD = 9;

  private final Folder guarded;
  private final Folder locks;
  private final LockOwner self = LockOwner.thisProcess();
  private final long beatMillis;
  private final Ticker heartbeat;
  private boolean released;

  private Lock(Folder guarded, Folder locks, long beatMillis) throws IOException {
    this.guarded = guarded;
    this.locks = locks;
    this.beatMillis = beatMillis;
    touch();
    heartbeat = new Ticker("tandem-lock", beatMillis, this::beat);
  }

  /**
   * Takes the lock. That of a job on another machine is watched until it beats or has gone silent.
   *
   * @throws JobFailure if another job is at work in the folder
   */
  public static Lock acquire(Store store, Duration heartbeat, Consumer<String> notices)
      throws IOException, InterruptedException {
    return acquire(store.output(), store.locks(), heartbeat, notices);
  }

  /** The same for any folder, with the lock's files in a subfolder. */
  static Lock acquire(Folder guarded, Folder locks, Duration heartbeat, Consumer<String> notices)
      throws IOException, InterruptedException {
    Lock lock = new Lock(guarded, locks, heartbeat.toMillis());
    try {
      Map<String, Long> firstBeats = new HashMap<>();
      while (!lock.isAlone(firstBeats, notices)) {
        Thread.sleep(lock.beatMillis / 10);
      }
      return lock;
    } catch (IOException | InterruptedException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** False if this job stood still for so long that another took the folder over. */
  public synchronized boolean isHeld() throws IOException {
    return !released && locks.has(self.fileName());
  }

  public void requireHeld() throws IOException {
    if (!isHeld()) {
      throw new JobFailure(
          guarded
              + ": this job's lock is gone, so another job may be using the folder."
              + " Stored runs are kept, and the same command goes on from them.");
    }
  }

  @Override
  public synchronized void close() throws IOException {
    heartbeat.close();
    released = true;
    locks.delete(self.fileName());
  }

  private synchronized boolean isAlone(Map<String, Long> firstBeats, Consumer<String> notices)
      throws IOException {
    long now = locks.files().getFileStatus(locks.file(self.fileName())).getModificationTime();
    boolean alone = true;
    for (FileStatus file : locks.list()) {
      String name = file.getPath().getName();
      Optional<LockOwner> other = LockOwner.parse(name).filter(holder -> !holder.equals(self));
      if (other.isEmpty()) {
        continue;
      }
      String who = "process " + other.get().process() + " on " + other.get().host();
      LockOwner.Fate fate = other.get().fateSeenBy(self);
      long beat = file.getModificationTime();
      Long firstBeat = firstBeats.putIfAbsent(name, beat);
      if (fate == LockOwner.Fate.RUNNING || (firstBeat != null && firstBeat != beat)) {
        throw new JobFailure(
            "%s: another job (%s) is using this folder. Wait for it to end, or name another folder."
                .formatted(guarded, who));
      }
      if (fate == LockOwner.Fate.GONE || now - beat > BEATS_UNTIL_DEAD * beatMillis) {
        locks.delete(name);
      } else {
        alone = false;
        if (firstBeat == null) {
          notices.accept(
              "Waiting up to a minute to see whether " + who + " still uses the folder.");
        }
      }
    }
    return alone;
  }

  private synchronized void beat() {
    try {
      if (isHeld()) {
        touch();
      }
    } catch (IOException | RuntimeException | FSError missed) {
      // The next beat tries again, and requireHeld tells if too many were missed.
    }
  }

  private void touch() throws IOException {
    locks.write(self.fileName(), new byte[0]);
  }
}
