package io.tagwatch.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.tagwatch.output.Grid.Format;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GridTest {
  private static final List<String> HEADER = List.of("signal", "ts", "value", "methods");
  private static final List<List<?>> ROWS =
      List.of(
          List.of("温度", Instant.parse("2024-03-01T06:00:00Z"), -1.0 / 3, List.of("a", "b")),
          Arrays.asList("say \"hi\",\nok", null, Double.NaN, List.of()));

  private static String print(Format format, List<String> header, List<List<?>> rows) {
    StringBuilder out = new StringBuilder();
    assertThat(Grid.of(header, rows).print(format, out)).isEqualTo(rows.size());
    return out.toString();
  }

  private static String cell(Format format, Object value) {
    List<String> lines = print(format, List.of("x"), List.of(List.of(value))).lines().toList();
    return lines.get(lines.size() - 1).strip();
  }

  @Test
  void tableAlignsTextLeftAndNumbersRight() {
    assertThat(print(Format.TABLE, HEADER, ROWS))
        .isEqualTo(
            """
            signal         ts                        value  methods
            -------------  -------------------  ----------  -------
            温度           2024-03-01 06:00:00  -0.3333333  [a, b]
            say "hi",\\nok                              NaN  []
            """);
  }

  @Test
  void csvQuotesTextAndKeepsEveryDigit() {
    assertThat(print(Format.CSV, HEADER, ROWS))
        .isEqualTo(
            """
            signal,ts,value,methods
            温度,2024-03-01T06:00:00Z,-0.3333333333333333,"[""a"",""b""]"
            "say ""hi"",
            ok",,NaN,[]
            """);
  }

  @Test
  void jsonIsAnArrayOfObjectsInAscii() {
    assertThat(print(Format.JSON, HEADER, ROWS))
        .isEqualTo(
            """
            [
            {"signal":"\\u6E29\\u5EA6","ts":"2024-03-01T06:00:00Z","value":-0.3333333333333333,"methods":["a","b"]},
            {"signal":"say \\"hi\\",\\nok","ts":null,"value":null,"methods":[]}
            ]
            """);
  }

  @Test
  void noRowsStillGiveAHeaderOrAnArray() {
    assertThat(print(Format.TABLE, List.of("a"), List.of())).isEqualTo("a\n-\n");
    assertThat(print(Format.CSV, List.of("a"), List.of())).isEqualTo("a\n");
    assertThat(print(Format.JSON, List.of("a"), List.of())).isEqualTo("[]\n");
  }

  @Test
  void jsonKeepsColumnsThatShareAName() {
    assertThat(print(Format.JSON, List.of("a", "a", "a_2"), List.of(List.of(1, 2, Map.of("k", 3)))))
        .contains("{\"a\":1,\"a_3\":2,\"a_2\":{\"k\":3}}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "'=1"})
  void csvGuardsFormulasAndTheGuardComesOffAgain(String text) {
    assertThat(cell(Format.CSV, text)).isEqualTo("'" + text);
    assertThat(Grid.unguarded("'" + text)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-5", "+1.5e-3", "TI-101", "'quoted'"})
  void csvLeavesNumbersAndOrdinaryTextAlone(String text) {
    assertThat(cell(Format.CSV, text)).isEqualTo(text);
    assertThat(Grid.unguarded(text)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.1, 0.1", "123456789.4, 123456789", "1.5e-9, 1.5E-9", "2e30, 2E+30"})
  void tableRoundsFractionsButNotWholeDigits(double value, String shown) {
    assertThat(cell(Format.TABLE, value)).isEqualTo(shown);
  }

  @Test
  void tableSpellsOutTerminalCommands() {
    assertThat(cell(Format.TABLE, (char) 27 + "[2J")).isEqualTo("\\x1b[2J");
  }

  @Test
  void longTableIsPrintedBeforeItsLastRowIsRead() {
    StringBuilder out = new StringBuilder();
    var rows = IntStream.range(0, 3_000).mapToObj(i -> List.of(out.length())).iterator();

    assertThat(Grid.streaming(List.of("printed"), rows).print(Format.TABLE, out)).isEqualTo(3_000);
    assertThat(Integer.parseInt(out.toString().lines().toList().get(3_001).strip())).isPositive();
  }
}
