package io.tagwatch.cli;

import io.tagwatch.config.ConfigFiles;
import io.tagwatch.config.Configuration;
import io.tagwatch.config.Settings;
import io.tagwatch.config.SettingsLoader;
import io.tagwatch.failure.SparkConnect;
import io.tagwatch.failure.UsageException;
import java.io.PrintWriter;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that every command takes, and the configuration and Spark that they give. */
final class CommonOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      order = 90,
      description = "A configuration file (HOCON). Of several, the later ones win.")
  private List<String> configs = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      order = 91,
      description = "Sets one configuration key.")
  private Map<String, String> keys = new LinkedHashMap<>();

  @Option(
      names = "--master",
      paramLabel = "URL",
      order = 92,
      description = "Spark's master. Default: this machine, with all its cores.")
  private @Nullable String master;

  @Option(
      names = "--deploy-mode",
      paramLabel = "MODE",
      order = 93,
      description = "Where Spark's driver runs: client (here, the default) or cluster.")
  private @Nullable String deployMode;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      order = 94,
      description = "Sets one Spark property.")
  private Map<String, String> sparkProperties = new LinkedHashMap<>();

  @Option(
      names = "--jars",
      paramLabel = "JAR,...",
      order = 95,
      description = "Jars to add, such as a JDBC driver.")
  private List<String> jars = new ArrayList<>();

  @Option(
      names = "--packages",
      paramLabel = "GROUP:NAME:VERSION,...",
      order = 96,
      description = "Likewise, from a Maven repository.")
  private List<String> packages = new ArrayList<>();

  @Option(
      names = "--repositories",
      paramLabel = "URL,...",
      order = 97,
      description = "More repositories for --packages.")
  private List<String> repositories = new ArrayList<>();

  /** Taken only to say why it cannot work. */
  @Option(names = "--remote", hidden = true)
  private @Nullable String remote;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = 99,
      description = "Shows this help.")
  boolean help;

  private @Nullable Configuration configuration;

  Configuration configuration() {
    if (configuration == null) {
      SettingsLoader loader = new SettingsLoader(files());
      if (Shipment.unpack().isEmpty()) {
        configs.forEach(loader::file);
        keys.forEach(loader::set);
      } else {
        loader.file(Shipment.CONFIG);
      }
      configuration = loader.load();
      configuration.warnings().forEach(warning -> err().println("Warning: " + warning));
    }
    return configuration;
  }

  Settings settings() {
    return configuration().settings();
  }

  /** The plant's zone, in which dates on the command line are meant. */
  ZoneId clock() {
    ZoneId zone = settings().health().zone();
    return zone.equals(ZoneOffset.UTC) ? ZoneId.of("UTC") : zone;
  }

  /** Hadoop's settings, for looking at folders before Spark has started. */
  org.apache.hadoop.conf.Configuration hadoop() {
    return SparkStart.hadoop(sparkProperties);
  }

  ConfigFiles files() {
    return new ConfigFiles(this::hadoop, Shipment.unpack());
  }

  /** Checks the configuration, then starts Spark, which stays up until the program ends. */
  <T> T withSpark(Function<JavaSparkContext, T> work) {
    configuration();
    JavaSparkContext spark = SparkStart.context(sparkConf());
    if (!spark.isLocal()) {
      err().println("Running as Spark application " + spark.sc().applicationId() + ".");
    }
    return work.apply(spark);
  }

  /** A SQL session on the same context, with its time zone set to UTC. */
  SparkSession session() {
    return withSpark(context -> SparkStart.session());
  }

  PrintWriter out() {
    return command.commandLine().getOut();
  }

  PrintWriter err() {
    return command.commandLine().getErr();
  }

  private SparkConf sparkConf() {
    if (remote != null) {
      throw new UsageException(SparkConnect.REFUSAL);
    }
    // The launcher hands these to spark-submit, and never to this program.
    if (!(jars.isEmpty() && packages.isEmpty() && repositories.isEmpty())) {
      throw new UsageException(
          "With plain spark-submit, give --jars, --packages and --repositories before the jar.");
    }
    return SparkStart.conf("tagwatch " + command.name(), master, deployMode, sparkProperties);
  }
}
