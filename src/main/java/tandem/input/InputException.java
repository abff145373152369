package tandem.input;

/** A mistake in a user's file or command. It is shown as its message alone, with exit code 2. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Location location;
  private final String problem;

  InputException(Location location, String problem) {
    super(location + ": " + problem);
    this.location = location;
    this.problem = problem;
  }

  /** Where the mistake is. */
  public Location location() {
    return location;
  }

  /** What is wrong and how to mend it, without the location. */
  public String problem() {
    return problem;
  }
}
