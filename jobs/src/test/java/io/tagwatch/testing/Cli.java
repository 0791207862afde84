package io.tagwatch.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.cli.InProcess;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs commands in this JVM, on one Spark context that all tests share. */
public final class Cli {
  /** The root of the checkout. */
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** The folder of public data, which may be absent. */
  public static final Path PUBLIC_DATA =
      ROOT.resolve(System.getProperty("tagwatch.data", "no-public-data"));

  private Cli() {}

  /** What a command did. */
  public record Outcome(int exitCode, String out, String err) {
    public Outcome succeeded() {
      assertThat(exitCode).as("exit code; standard error was:%n%s", err).isZero();
      return this;
    }
  }

  public static JavaSparkContext spark() {
    return InProcess.context("local[2]");
  }

  /** Takes each argument by its {@code toString}, so that paths can be passed as they are. */
  public static Outcome run(Object... args) {
    spark();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    int exitCode = InProcess.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Outcome(exitCode, out.toString(), err.toString());
  }
}
