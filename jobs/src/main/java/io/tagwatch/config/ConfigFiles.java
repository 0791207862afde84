package io.tagwatch.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import io.tagwatch.failure.UsageException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Finds the small files that configure a run. A name is looked up among the files that the launcher
 * shipped, then as a Hadoop URI or a local path, then by its last part in the working folder, where
 * YARN and Kubernetes put {@code spark-submit --files}.
 */
public final class ConfigFiles {
  private final Supplier<Configuration> hadoop;
  private final Map<String, byte[]> shipped;

  public ConfigFiles(Supplier<Configuration> hadoop, Map<String, byte[]> shipped) {
    this.hadoop = hadoop;
    this.shipped = shipped;
  }

  public byte[] read(String name) {
    byte[] content = shipped.get(name);
    if (content != null) {
      return content;
    }
    try {
      if (!isUri(name)) {
        return Files.readAllBytes(local(name).toPath());
      }
      Path path = new Path(name);
      try (InputStream in = path.getFileSystem(hadoop.get()).open(path)) {
        return in.readAllBytes();
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new UsageException("Cannot read " + name + ": " + e.getMessage(), e);
    }
  }

  Config parse(String name) {
    ConfigParseOptions options =
        ConfigParseOptions.defaults().setSyntax(ConfigSyntax.CONF).setOriginDescription(name);
    return isUri(name) || shipped.containsKey(name)
        ? ConfigFactory.parseString(new String(read(name), UTF_8), options)
        : ConfigFactory.parseFile(local(name), options.setAllowMissing(false));
  }

  /**
   * Resolves {@code name} against the folder of {@code file}, unless only the plain name exists.
   */
  String beside(String file, String name) {
    if (isUri(name) || new File(name).isAbsolute() || shipped.containsKey(name)) {
      return name;
    } else if (isUri(file)) {
      return new Path(new Path(file).getParent(), name).toString();
    }
    File sibling = new File(new File(file).getParentFile(), name);
    return sibling.exists() || !new File(name).exists()
        ? sibling.toPath().normalize().toString()
        : name;
  }

  private static File local(String name) {
    File file = new File(name);
    File distributed = new File(file.getName());
    if (file.isFile()) {
      return file;
    } else if (onCluster() && distributed.isFile()) {
      return distributed;
    }
    throw new UsageException("There is no file " + name + ". Check the path.");
  }

  private static boolean onCluster() {
    return System.getenv("SPARK_YARN_STAGING_DIR") != null
        || System.getenv("KUBERNETES_SERVICE_HOST") != null;
  }

  private static boolean isUri(String name) {
    return name.matches("[A-Za-z][A-Za-z0-9+.-]+:/.*");
  }
}
