package tandem.input;

import java.io.Serializable;

/**
 * A place in a user's file.
 *
 * @param file the file's name, as the user knows it
 * @param line counted from 1, or 0 for the file as a whole
 */
public record Location(String file, int line) implements Serializable {
  /** The file as a whole. */
  public static Location of(String file) {
    return new Location(file, 0);
  }

  /** A mistake at this place. The message says what is wrong and how to mend it. */
  public InputException error(String message) {
    return new InputException(this, message);
  }

  @Override
  public String toString() {
    return line > 0 ? file + ":" + line : file;
  }
}
