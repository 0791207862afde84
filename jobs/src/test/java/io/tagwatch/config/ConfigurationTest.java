package io.tagwatch.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.archive.survey.InputSettings;
import io.tagwatch.failure.UsageException;
import io.tagwatch.methods.MethodSettings;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Span;
import io.tagwatch.testing.Cli;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTest {
  @TempDir private Path temp;

  private static SettingsLoader loader() {
    return new SettingsLoader(new ConfigFiles(org.apache.hadoop.conf.Configuration::new, Map.of()));
  }

  @Test
  void referenceHasEveryKeyWithTheDefaultOfTheCode() {
    Settings settings = loader().load().settings();

    assertThat(settings.analysis()).isEqualTo(AnalysisSettings.defaults());
    assertThat(settings.input()).isEqualTo(InputSettings.defaults());
    assertHasKeys(ConfigFactory.parseResources("reference.conf"), Settings.class, "");
  }

  @Test
  void paperConfigurationGivesThePublishedMethods() {
    String paper = Cli.ROOT.resolve("conf/paper.conf").toString();

    assertThat(loader().file(paper).load().settings().methods()).isEqualTo(MethodSettings.paper());
  }

  @Test
  void unknownKeyNamesItsLineAndTheNearestKey() throws IOException {
    Path file = Files.writeString(temp.resolve("a.conf"), "\ninput.timezone = UTC\n");

    assertThatThrownBy(() -> loader().file(file.toString()).load())
        .isInstanceOf(UsageException.class)
        .hasMessage(file + " line 2: unknown key input.timezone. Did you mean input.time-zone?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sensitivity | -1 | sensitivity must
          sensitivity | NaN | sensitivity must be a number
          origin.asset-partners | 1.5 | must be a whole number
          input.date-order | sideways | must be one of
          health.period | soon | must be a duration
          health.time-zone | Oslo | health.time-zone must be a zone such as Europe/Oslo
          health.start | 6 | health.start must be a local time such as
          input | 3 | input must be a group
          time-zone | UTC | Did you mean input.time-zone?
          signals.file | /no/such.csv | There is no file /no/such.csv
          """)
  void impossibleValueIsRefusedWithItsKey(String key, String value, String message) {
    assertThatThrownBy(() -> loader().set(key, value).load())
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[\"*_cor\", class]", "[*_cor,class]", "*_cor, class"})
  void listIsReadInAnyUsualSpelling(String list) {
    assertThat(loader().set("input.ignore-columns", list).load().settings().input().ignoreColumns())
        .containsExactly("*_cor", "class");
  }

  @Test
  void signalTakesWhatItsOwnRowLacksFromTheFirstGlobThatHasIt() throws IOException {
    Files.writeString(
        temp.resolve("signals.csv"),
        """
        Signal;Unit;Asset;Max gap;Hard high;Colour
        P-1.*;bar; Plant / Pump ;10m;;
        *;;Plant;;99;
        P-1.T;\u00b0C;;;120,5;red
        """);
    Path file = Files.writeString(temp.resolve("a.conf"), "signals.file = signals.csv");
    Configuration configuration = loader().file(file.toString()).load();
    SignalSpec spec = configuration.signals().specOf("P-1.T");

    assertThat(spec.unit()).isEqualTo("\u00b0C");
    assertThat(spec.asset()).isEqualTo("Plant/Pump");
    assertThat(spec.maxGap()).isEqualTo(600 * Span.SECOND);
    assertThat(spec.bounds().hardHigh()).isEqualTo(120.5);
    assertThat(configuration.signals().names()).containsExactly("P-1.T");
    assertThat(configuration.warnings()).singleElement().asString().contains("Colour");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          signals | signal,soft_low,hard_high/a,5,1 | line 2: the bounds must rise
          signals | signal,max_gap/a,long | line 2: max_gap must be a number of seconds
          signals | signal,unit/a,m/a,s | line 3: a is already listed
          pairs | signal,partner/a,a | line 2: partner must be another signal
          pairs | signal,partner,sign/a,b,2 | line 2: sign must be 1, -1 or empty
          pairs | signal,other/a,b | has no column partner
          """)
  void wrongRowIsRefusedWithItsLine(String key, String lines, String message) throws IOException {
    Path file = Files.writeString(temp.resolve("list.csv"), lines.replace('/', '\n'));

    assertThatThrownBy(() -> loader().set(key + ".file", file.toString()).load())
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("list.csv", message);
  }

  @Test
  void hashFollowsWhatChangesResultsAndNothingElse() throws IOException {
    Path pairs = Files.writeString(temp.resolve("p.csv"), "signal,partner,max_lag\na,b,90\n");
    Path moved = Files.writeString(temp.resolve("q.csv"), "signal,partner,max_lag\na,b,PT90S\n");
    String hash = loader().set("pairs.file", pairs.toString()).load().hash();

    assertThat(
            loader()
                .set("pairs.file", moved.toString())
                .set("input.split-bytes", "99")
                .set("input.max-conflict-share", "1")
                .set("input.jdbc.user", "reader")
                .set("input.jdbc.overlap", "9d")
                .set("input.jdbc.connections", "1")
                .load()
                .hash())
        .isEqualTo(hash);
    assertThat(loader().load().hash())
        .isNotEqualTo(hash)
        .isNotEqualTo(loader().set("input.int96", "local").load().hash())
        .isNotEqualTo(loader().set("input.jdbc.tables", "history").load().hash());
  }

  private static void assertHasKeys(Config config, Class<?> type, String prefix) {
    for (RecordComponent component : type.getRecordComponents()) {
      String key = prefix + RecordBinder.keyOf(component);
      assertThat(config.hasPath(key)).as(key).isTrue();
      if (component.getType().isRecord()) {
        assertHasKeys(config, component.getType(), key + ".");
      }
    }
  }
}
