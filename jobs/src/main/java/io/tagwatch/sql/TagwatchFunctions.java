package io.tagwatch.sql;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.config.ConfigFiles;
import io.tagwatch.config.SettingsLoader;
import io.tagwatch.failure.SparkConnect;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;
import scala.Tuple2;

/**
 * Tagwatch's methods and opinion operators as Spark SQL functions, all named {@code tw_...}.
 *
 * <pre>{@code
 * TagwatchFunctions.register(spark);
 * spark.sql("SELECT signal, inline(tw_change_points(collect_list(struct(ts, value))))"
 *     + " FROM samples GROUP BY signal");
 * }</pre>
 */
public final class TagwatchFunctions {
  private static final String PROPERTY_PREFIX = "spark.tagwatch.";

  /** A session property, set once the session has the functions. */
  private static final String REGISTERED = "tagwatch.functions.registered";

  private TagwatchFunctions() {}

  /**
   * Registers the functions with the default settings, but for keys that the application sets as
   * Spark properties, such as {@code spark.tagwatch.sensitivity}.
   */
  public static void register(SparkSession session) {
    register(session, Map.of());
  }

  /**
   * Registers the functions, replacing those of an earlier call.
   *
   * @param keys configuration keys with their values, as {@code --set} takes them. They win over
   *     Spark properties. An unknown key or an impossible value throws at once.
   */
  public static void register(SparkSession session, Map<String, String> keys) {
    SparkContext context = SparkConnect.requireContext(session);
    SettingsLoader loader =
        new SettingsLoader(new ConfigFiles(context::hadoopConfiguration, Map.of()));
    for (Tuple2<String, String> property : context.getConf().getAllWithPrefix(PROPERTY_PREFIX)) {
      loader.set(property._1(), property._2());
    }
    new TreeMap<>(keys).forEach(loader::set);
    registerWith(session, loader.load().settings().analysis());
  }

  /** The extension runs late, and must not undo the keys of an explicit call. */
  static void registerIfAbsent(SparkSession session) {
    if (session.conf().get(REGISTERED, "").isEmpty()) {
      register(session);
    }
  }

  static void registerWith(SparkSession session, AnalysisSettings settings) {
    session.conf().set(REGISTERED, "true");
    Registry functions = new Registry(session);
    new SignalFunctions(settings).register(functions);
    new PeerFunctions(settings).register(functions);
    OpinionFunctions.register(functions);
  }
}
