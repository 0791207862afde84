package io.tagwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.testing.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleTest {
  /** Runs the job as cron would, with a launcher that prints its command and fails as told. */
  @ParameterizedTest
  @CsvSource({"0, report", "5, report", "3, analyze"})
  void cronMailsTheDigestOrTheFailureAndPassesOnTheExitCode(
      int exitCode, String mailed, @TempDir Path folder) throws Exception {
    String job =
        Files.readString(Cli.ROOT.resolve("submit/tagwatch.cron")).split(" \\* tagwatch ", 2)[1];
    String launcher = "fake() { echo $*; [ $1 = report ] || return %d; }; ".formatted(exitCode);
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", launcher + job);
    builder.environment().putAll(Map.of("TAGWATCH", "fake", "DIR", folder.toString()));

    Process cron = builder.start();

    assertThat(cron.inputReader(StandardCharsets.UTF_8).lines())
        .singleElement()
        .asString()
        .startsWith(mailed);
    assertThat(cron.waitFor()).isEqualTo(exitCode);
  }

  @ParameterizedTest
  @CsvSource({
    "tagwatch.timer, ^OnCalendar=(?<hour>\\d+):(?<minute>\\d+)",
    "tagwatch.cron, ^(?<minute>\\d+) (?<hour>\\d+)"
  })
  void nightlyTimeComesOnceADayInEveryZone(String file, String pattern) throws IOException {
    String text = Files.readString(Cli.ROOT.resolve("submit").resolve(file));
    Matcher time = Pattern.compile(pattern, Pattern.MULTILINE).matcher(text);
    assertThat(time.find()).isTrue();
    int hour = Integer.parseInt(time.group("hour"));
    int minute = Integer.parseInt(time.group("minute"));
    List<LocalDateTime> nights =
        LocalDate.of(2025, 1, 1)
            .datesUntil(LocalDate.of(2026, 1, 1))
            .map(day -> day.atTime(hour, minute))
            .toList();

    assertThat(ZoneId.getAvailableZoneIds())
        .allMatch(
            zone -> {
              ZoneRules rules = ZoneId.of(zone).getRules();
              return nights.stream().allMatch(night -> rules.getValidOffsets(night).size() == 1);
            });
  }
}
