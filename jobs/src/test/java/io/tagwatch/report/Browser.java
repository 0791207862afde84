package io.tagwatch.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Opens a report from its folder in headless Chromium, where a script uses it as a reader would.
 */
final class Browser {
  private static final Pattern OBSERVED = Pattern.compile("<pre id=\"observed\">([^<]*)</pre>");

  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--window-size=1280,900",
          "--virtual-time-budget=30000",
          "--dump-dom");

  private Browser() {}

  /** Runs the tour of that name in {@code tours.js}, and returns what it saw. */
  static JsonNode tour(Path site, String name, Path scratch)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(chromium().toString()));
    command.addAll(FLAGS);
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // Chromium does not start as root without it
    }
    command.add("--user-data-dir=" + scratch.resolve("profile"));
    command.add(pageWithTour(site, name).toUri().toString());
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(scratch.resolve("dom").toFile())
            .redirectError(scratch.resolve("log").toFile());
    builder.environment().put("TZ", "Pacific/Auckland"); // must not show anywhere
    Process process = builder.start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("Chromium ends").isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    Matcher observed = OBSERVED.matcher(Files.readString(scratch.resolve("dom")));
    assertThat(observed.find()).as(Files.readString(scratch.resolve("log"))).isTrue();
    JsonNode seen = new ObjectMapper().readTree(URLDecoder.decode(observed.group(1), UTF_8));
    assertThat(seen.get("errors")).as("script errors").isEmpty();
    return seen;
  }

  private static Path pageWithTour(Path site, String name) throws IOException {
    try (InputStream in = Browser.class.getResourceAsStream("tours.js")) {
      String script = new String(in.readAllBytes(), UTF_8) + "\nstart(tours." + name + ");";
      String page =
          Files.readString(site.resolve("index.html"))
              .replace("</head>", "<script>{" + script + "}</script></head>");
      return Files.writeString(site.resolve("tour.html"), page);
    }
  }

  private static Path chromium() {
    Optional<Path> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(
        found.isPresent() || "true".equals(System.getenv("CI")),
        "Chromium is not on the PATH, so the report is not tried in a browser");
    return found.orElseThrow(() -> new AssertionError("CI needs chromium on the PATH"));
  }
}
