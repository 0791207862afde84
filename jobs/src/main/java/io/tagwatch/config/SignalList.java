package io.tagwatch.config;

import io.tagwatch.archive.TextTable;
import io.tagwatch.failure.UsageException;
import io.tagwatch.health.assets.AssetTree;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.SignalSpec.Bounds;
import io.tagwatch.series.SignalSpec.Interpolation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.io.FilenameUtils;

/**
 * The signal list. A signal takes each property from its own row if that gives it, and else from
 * the first row whose glob matches and gives it.
 */
public final class SignalList {
  static final SignalList EMPTY = new SignalList();
  static final List<String> COLUMNS =
      List.of(
          "signal",
          "unit",
          "description",
          "asset",
          "interpolation",
          "max_gap",
          "hard_low",
          "soft_low",
          "soft_high",
          "hard_high",
          "min_change",
          "tolerance",
          "period");

  private final SortedMap<String, Entry> named = new TreeMap<>();
  private final List<Entry> globs = new ArrayList<>();

  private record Entry(String signal, String where, SignalSpec spec) {}

  private SignalList() {}

  static SignalList read(TextTable table) {
    SignalList list = new SignalList();
    for (TextTable.Line line : table.lines()) {
      Entry entry = new Entry(CellParser.required(line, "signal"), line.where(), spec(line));
      checkBounds(entry.spec().bounds(), line.where());
      if (entry.signal().contains("*") || entry.signal().contains("?")) {
        list.globs.add(entry);
        continue;
      }
      Entry first = list.named.putIfAbsent(entry.signal(), entry);
      if (first != null && !first.spec().equals(entry.spec())) {
        throw new UsageException(
            "%s: %s is already listed, differently, at %s. Keep one of the rows."
                .formatted(line.where(), entry.signal(), first.where()));
      }
    }
    return list;
  }

  /** The signals listed by name. They are known even if the archive has no sample of them. */
  public Set<String> names() {
    return Collections.unmodifiableSet(named.keySet());
  }

  public SignalSpec specOf(String signal) {
    Entry own = named.get(signal);
    SignalSpec spec = own == null ? SignalSpec.UNLISTED : own.spec();
    for (Entry glob : globs) {
      if (FilenameUtils.wildcardMatch(signal, glob.signal())) {
        spec = filled(spec, glob.spec());
        checkBounds(spec.bounds(), glob.where() + ", applied to " + signal);
      }
    }
    return spec;
  }

  /** The list's unit goes before the one that the files give. */
  public static SignalSpec withUnitIfNone(SignalSpec spec, String unit) {
    return filled(spec, new SignalSpec(unit, "", "", Interpolation.AUTO, 0, Bounds.NONE, 0));
  }

  /**
   * The part of a spec that the analysis of a block may see. The rest bears only on how the stored
   * history is judged and shown, so it can change without a sample being read.
   */
  public static SignalSpec forBlocks(SignalSpec spec) {
    return new SignalSpec(
        "",
        "",
        "",
        spec.interpolation(),
        spec.maxGap(),
        spec.bounds(),
        spec.minChange(),
        0,
        spec.period());
  }

  /** What the list says, without where it says it. */
  String content() {
    return content(SignalSpec::toString);
  }

  String contentWithoutDescriptions() {
    return content(
        spec -> List.of(forBlocks(spec), spec.unit(), spec.asset(), spec.tolerance()).toString());
  }

  private String content(Function<SignalSpec, String> text) {
    List<Entry> all = new ArrayList<>(named.values());
    all.addAll(globs);
    return all.stream()
        .map(entry -> entry.signal() + text.apply(entry.spec()))
        .collect(Collectors.joining());
  }

  private static SignalSpec spec(TextTable.Line line) {
    return new SignalSpec(
        line.text("unit"),
        line.text("description"),
        AssetTree.tidy(line.text("asset")),
        interpolation(line),
        CellParser.duration(line, "max_gap"),
        new Bounds(
            number(line, "hard_low", Double.NEGATIVE_INFINITY),
            number(line, "soft_low", Double.NEGATIVE_INFINITY),
            number(line, "soft_high", Double.POSITIVE_INFINITY),
            number(line, "hard_high", Double.POSITIVE_INFINITY)),
        size(line, "min_change"),
        size(line, "tolerance"),
        size(line, "period"));
  }

  private static double size(TextTable.Line line, String column) {
    double size = number(line, column, 0);
    if (size < 0) {
      throw CellParser.wrong(line, column, "0 or more");
    }
    return size;
  }

  private static double number(TextTable.Line line, String column, double unset) {
    double number = line.number(column);
    return Double.isNaN(number) ? unset : number;
  }

  private static Interpolation interpolation(TextTable.Line line) {
    return switch (line.text("interpolation").toLowerCase(Locale.ROOT)) {
      case "", "auto" -> Interpolation.AUTO;
      case "linear" -> Interpolation.LINEAR;
      case "step" -> Interpolation.STEP;
      default -> throw CellParser.wrong(line, "interpolation", "linear, step or empty");
    };
  }

  private static void checkBounds(Bounds bounds, String where) {
    double[] given =
        Arrays.stream(
                new double[] {
                  bounds.hardLow(), bounds.softLow(), bounds.softHigh(), bounds.hardHigh()
                })
            .filter(Double::isFinite)
            .toArray();
    for (int i = 1; i < given.length; i++) {
      if (given[i] < given[i - 1]) {
        throw new UsageException(
            "%s: the bounds must rise from hard_low by soft_low and soft_high to hard_high, not %s."
                .formatted(where, Arrays.toString(given)));
      }
    }
  }

  private static SignalSpec filled(SignalSpec spec, SignalSpec from) {
    SignalSpec unset = SignalSpec.UNLISTED;
    Bounds own = spec.bounds();
    return new SignalSpec(
        or(spec.unit(), unset.unit(), from.unit()),
        or(spec.description(), unset.description(), from.description()),
        or(spec.asset(), unset.asset(), from.asset()),
        or(spec.interpolation(), unset.interpolation(), from.interpolation()),
        or(spec.maxGap(), unset.maxGap(), from.maxGap()),
        new Bounds(
            or(own.hardLow(), Bounds.NONE.hardLow(), from.bounds().hardLow()),
            or(own.softLow(), Bounds.NONE.softLow(), from.bounds().softLow()),
            or(own.softHigh(), Bounds.NONE.softHigh(), from.bounds().softHigh()),
            or(own.hardHigh(), Bounds.NONE.hardHigh(), from.bounds().hardHigh())),
        or(spec.minChange(), unset.minChange(), from.minChange()),
        or(spec.tolerance(), unset.tolerance(), from.tolerance()),
        or(spec.period(), unset.period(), from.period()));
  }

  private static <T> T or(T value, T unset, T fallback) {
    return value.equals(unset) ? fallback : value;
  }
}
