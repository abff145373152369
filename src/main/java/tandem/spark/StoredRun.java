package tandem.spark;

import java.io.Serializable;
import tandem.study.RunResult;
import tandem.study.RunResult.Status;

/**
 * One record of the store.
 *
 * @param body the result, as {@link RunCodec} writes it
 */
record StoredRun(Origin origin, int replicate, Outcome outcome, byte[] body) {
  /** A config's id and the fingerprint of its code. With a replicate they decide every number. */
  record Origin(String config, String code) implements Serializable {}

  static StoredRun of(RunResult result, Origin origin, Batch batch) {
    boolean lacksTrace =
        result.status() == Status.OK && result.replicate() >= batch.options().traces();
    long limit = result.status() == Status.TIMEOUT ? batch.limit() : Outcome.ENDED;
    return new StoredRun(
        origin, result.replicate(), new Outcome(lacksTrace, limit), RunCodec.encode(result));
  }
}
