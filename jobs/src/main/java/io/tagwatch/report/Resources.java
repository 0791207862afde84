package io.tagwatch.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.Stream;

/** The templates, the scripts and the styles, from the jar. */
final class Resources {
  private static final String OURS = "/io/tagwatch/report/";

  /** The version is that of the WebJar in the module's pom. */
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  private Resources() {}

  /** Fills in the template of that name, which escapes every value. */
  static String page(String name, JsObject model) {
    return new DefaultMustacheFactory()
        .compile(new StringReader(read(OURS + name + ".mustache")), name)
        .execute(new StringWriter(), model.build())
        .toString();
  }

  static String styles() {
    return read(UPLOT + "dist/uPlot.min.css") + "\n" + read(OURS + "report.css");
  }

  /** uPlot, under the notice that its licence asks every copy to carry. */
  static String chartLibrary() {
    return "/*! uPlot\n"
        + read(UPLOT + "LICENSE")
        + "*/\n"
        + read(UPLOT + "dist/uPlot.iife.min.js");
  }

  static String script() {
    return Stream.of(
            "text", "lists", "overview", "plot", "trend", "peers", "signal", "calibration", "main")
        .map(name -> read(OURS + name + ".js"))
        .collect(joining("\n", "'use strict';\n", ""));
  }

  private static String read(String name) {
    try (InputStream in = Resources.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
