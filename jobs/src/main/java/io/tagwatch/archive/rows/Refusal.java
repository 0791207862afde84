package io.tagwatch.archive.rows;

/**
 * Input that cannot be read safely. The code that meets it knows the cause and the cure; its
 * caller, who knows the file and the line, turns it into the error that the user sees.
 */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Refusal(String causeAndCure) {
    super(causeAndCure);
  }

  /** Text from a file, quoted and cut to a length that suits a message. */
  public static String quote(String text) {
    return "\"" + (text.length() > 60 ? text.substring(0, 57) + "..." : text) + "\"";
  }
}
