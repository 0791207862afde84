package io.tagwatch.benchmarks.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;

/** Makes data, and starts and times the processes of a benchmark, on {@code local[2]} as a rule. */
final class Bench {
  private static final int ROUNDS = 3;

  final Path home;
  final Path folder;
  final Path results;
  private final Path log;

  Bench(Path home, Path folder) throws IOException {
    this.home = home;
    this.folder = Files.createDirectories(folder);
    results = folder.resolve("results");
    log = folder.resolve("last.log");
  }

  /** Simulates a plant, or finds it there. The options are words between spaces. */
  Path plant(String name, String options) throws IOException, InterruptedException {
    Path plant = folder.resolve(name);
    tagwatch(List.of("simulate", "--output", plant), (Object[]) options.split(" ", -1));
    return plant;
  }

  /** The seconds that a first run takes through the launcher. */
  double analyze(Path input, Object... more) throws IOException, InterruptedException {
    FileUtils.deleteDirectory(results.toFile());
    return tagwatch(List.of("analyze", "--input", input, "--output", results), more);
  }

  /** The seconds that the launcher takes with just these arguments. */
  double launch(List<Object> args) throws IOException, InterruptedException {
    List<Object> command = new ArrayList<>(args);
    command.add(0, home.resolve("submit/tagwatch"));
    return time(command);
  }

  /** The seconds that a class of this module takes, with the launcher's JVM options. */
  double java(Class<?> main, Object... args) throws IOException, InterruptedException {
    return java(List.of(), main, args);
  }

  double java(List<String> options, Class<?> main, Object... args)
      throws IOException, InterruptedException {
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.add("@" + home.resolve("conf/jvm.options"));
    command.add("-XX:+UseTransparentHugePages");
    for (String name : List.of("java.lang.invoke", "java.nio", "sun.nio.ch", "sun.util.calendar")) {
      command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED");
    }
    command.add("-Dlog4j2.configurationFile=" + home.resolve("conf/log4j2.properties"));
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(args));
    return time(command);
  }

  /** Runs a class, and gives an archive of the classes that it loaded. */
  Path archiveOfClasses(Class<?> main, Object... args) throws IOException, InterruptedException {
    Path archive = folder.resolve("classes.jsa");
    java(List.of("-XX:ArchiveClassesAtExit=" + archive), main, args);
    return archive;
  }

  /**
   * Lets the launcher make its own archive of classes, which it does once, before anything is
   * timed.
   */
  void rehearse() throws IOException, InterruptedException {
    analyze(home.resolve("test-data/plant"));
  }

  /** The number in the first group of {@code pattern} in the last process's output. */
  long printed(String pattern) throws IOException {
    Matcher found = Pattern.compile(pattern).matcher(Files.readString(log));
    if (!found.find()) {
      throw new IOException(log + " has nothing like " + pattern);
    }
    return Long.parseLong(found.group(1).replace(",", ""));
  }

  long samples() throws IOException {
    return printed("Analysed ([\\d,]+) sample");
  }

  /** Takes turns, so that a slow spell of the machine falls on all alike, and gives the medians. */
  static double[] medians(List<Callable<Double>> timings) throws Exception {
    double[][] seconds = new double[timings.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < seconds.length; i++) {
        seconds[i][round] = timings.get(i).call();
      }
    }
    return Arrays.stream(seconds)
        .mapToDouble(rounds -> Arrays.stream(rounds).sorted().toArray()[ROUNDS / 2])
        .toArray();
  }

  static void compare(String work, double seconds, String against, double theirs, String target) {
    System.out.printf(
        Locale.ROOT,
        "%-34s %6.1f s   %-28s %6.1f s   ratio %5.2f   %s%n",
        work,
        seconds,
        against,
        theirs,
        seconds / theirs,
        target);
  }

  private double tagwatch(List<Object> args, Object... more)
      throws IOException, InterruptedException {
    List<Object> all = new ArrayList<>(args);
    all.addAll(List.of(more));
    all.addAll(List.of("--master", "local[2]"));
    return launch(all);
  }

  private double time(List<Object> command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command.stream().map(Object::toString).toList())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().remove("SPARK_HOME");
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IOException(command + " failed:\n" + Files.readString(log));
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
