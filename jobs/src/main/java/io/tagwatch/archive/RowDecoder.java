package io.tagwatch.archive;

import io.tagwatch.archive.SignalNames.Key;
import io.tagwatch.archive.layout.Header;
import io.tagwatch.archive.layout.Layout;
import io.tagwatch.archive.layout.Layout.Value;
import io.tagwatch.archive.layout.Names;
import io.tagwatch.archive.rows.Cells;
import io.tagwatch.archive.rows.Refusal;
import io.tagwatch.archive.rows.Rows;
import io.tagwatch.archive.time.TimeReader;
import io.tagwatch.archive.time.Times;
import io.tagwatch.archive.time.WallClock;
import io.tagwatch.archive.value.Numbers;
import io.tagwatch.archive.value.Quality;
import io.tagwatch.archive.value.QualityReader;
import io.tagwatch.archive.value.ValueReader;
import io.tagwatch.archive.value.Words;
import io.tagwatch.series.Status;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns rows into samples and rejections: first {@link #readTimes}, then {@link #emit}. */
final class RowDecoder {
  private static final int MAX_TEXT = 500;

  /** A time column, its values, and its time in the current row. */
  private static final class Track {
    final int column;
    final TimeReader reader;
    final WallClock clock;
    final Value[] values;

    /** The place of its first value among all the table's. */
    final int offset;

    long time;

    Track(Layout.Track track, Reading reading, int offset) {
      this.column = track.time().date();
      this.reader = new TimeReader(track.time(), reading.timeRules());
      this.clock = new WallClock(reading.survey().zone(), reading.survey().rowOrder());
      this.values = track.values().toArray(new Value[0]);
      this.offset = offset;
    }
  }

  private final Reading reading;
  private final SampleSink sink;
  private final String prefix;
  private final SignalNames names;
  private final RowQuality rowQuality;
  private final QualityReader ownQuality;
  private final ValueReader reader;
  private final Track[] tracks;
  private final int[] spares;
  private final int width;
  private final int needed;
  private final boolean isSingle;
  private final boolean hasSeasons;

  /** Takes which table of its file this is, for the reasons of rejected rows. */
  RowDecoder(Reading reading, String place, SampleSink sink) {
    Layout layout = reading.survey().layout();
    this.reading = reading;
    this.sink = sink;
    this.prefix = place;
    this.names = new SignalNames(reading, sink);
    this.rowQuality = new RowQuality(reading);
    this.ownQuality = reading.qualityReader(Quality.AUTO);
    this.reader = new ValueReader(reading.survey().mark());
    this.tracks = new Track[layout.tracks().size()];
    int values = 0;
    for (int i = 0; i < tracks.length; i++) {
      tracks[i] = new Track(layout.tracks().get(i), reading, values);
      values += tracks[i].values.length;
    }
    this.spares = layout.spares().stream().mapToInt(column -> column).toArray();
    this.width = layout.header().size();
    this.needed = layout.used().length();
    this.isSingle = values == 1;
    this.hasSeasons = reading.hasSeasons();
  }

  SignalNames names() {
    return names;
  }

  RowQuality quality() {
    return rowQuality;
  }

  /** Reads the row's times, and tells whether a part may begin at it: see {@link WallClock}. */
  boolean readTimes(Cells row) {
    for (Track track : tracks) {
      track.time = track.reader.read(row);
    }
    return !hasSeasons || settleIfCalm();
  }

  private boolean settleIfCalm() {
    boolean dated = false;
    for (Track track : tracks) {
      if (Times.inRange(track.time)) {
        if (!track.reader.zoned() && !track.clock.isCalm(track.time)) {
          return false;
        }
        dated = true;
      }
    }
    for (int i = 0; dated && i < tracks.length; i++) {
      tracks[i].clock.settle();
    }
    return dated;
  }

  void emit(Rows rows, long line) {
    Cells row = rows.cells();
    String defect = rows.defect();
    if (defect == null && row.size() != width) {
      defect = misfit(rows);
    }
    if (defect != null) {
      rejectUnlessIdle(rows, line, defect);
      return;
    }
    for (Track track : tracks) {
      if (Times.inRange(track.time)) {
        emit(track, rows, line);
      } else if (!isEmpty(track, row) && !rejectUnlessIdle(rows, line, whyNoTime(track, row))) {
        return;
      }
    }
  }

  private void emit(Track track, Rows rows, long line) {
    Cells row = rows.cells();
    Key key = names.of(row);
    int[] signals = key.signals();
    if (signals.length == 0) {
      rejectUnlessIdle(rows, line, key.problem());
      return;
    }
    long time = track.reader.zoned() ? track.time : track.clock.toInstant(track.time, signals[0]);
    if (time == WallClock.SKIPPED || time == WallClock.UNDECIDED) {
      reject(rows, line, whyNoInstant(time));
      return;
    }
    byte quality = rowQuality.of(row);
    for (int i = 0; i < track.values.length; i++) {
      Value value = track.values[i];
      byte status = read(value, row);
      byte verdict =
          value.quality() < 0
              ? quality
              : RowQuality.worse(quality, ownQuality.read(row, value.quality()));
      if (status >= 0) {
        sink.add(
            signals[track.offset + i], time, reader.value(), RowQuality.worse(status, verdict));
      } else if (verdict != RowQuality.GOOD && (isSingle || value.quality() >= 0)) {
        sink.add(signals[track.offset + i], time, Double.NaN, verdict);
      } else if (status == ValueReader.MALFORMED) {
        reject(rows, line, whyNoNumber(row, value.column()));
      }
    }
  }

  private byte read(Value value, Cells row) {
    byte status = reader.read(row, value.column());
    for (int i = 0; status == ValueReader.EMPTY && i < spares.length; i++) {
      status = reader.read(row, spares[i]);
    }
    return status == ValueReader.MALFORMED && value.label() ? Status.TEXT.code() : status;
  }

  /** A row of another length has its cells under the wrong headers, unless only empties differ. */
  private @Nullable String misfit(Rows rows) {
    Cells row = rows.cells();
    boolean mayBeShort = reading.survey().preamble().ragged() && !rows.unterminated();
    if (row.size() > width
        ? row.isEmptyFrom(width)
        : mayBeShort || (row.size() >= needed && !rows.unterminated())) {
      return null;
    }
    return row.size() < width && rows.unterminated()
        ? "the file ends in the middle of the row"
        : "the row has " + row.size() + " cells, and the header " + width;
  }

  /** The shorter columns of a table of pairs end early. */
  private boolean isEmpty(Track track, Cells row) {
    if (!row.isEmpty(track.column) || tracks.length == 1) {
      return false;
    }
    for (Value value : track.values) {
      if (!row.isEmpty(value.column())) {
        return false;
      }
    }
    return true;
  }

  /** Passes over blank rows, comments, markers and repeated headers; true if it was none. */
  private boolean rejectUnlessIdle(Rows rows, long line, String reason) {
    Cells row = rows.cells();
    boolean idle =
        row.isEmptyFrom(0)
            ? rows.defect() == null
            : row.text(0).startsWith("#") && !Times.inRange(tracks[0].time)
                || names.isMarker(row)
                || reading.survey().preamble().fingerprints().contains(Header.fingerprint(row));
    if (idle) {
      return false;
    }
    if (isOtherHeader(row)) {
      throw new Refusal(
          "a second header names other columns than the first. Split the file at this line.");
    }
    reject(rows, line, reason);
    return true;
  }

  private boolean isOtherHeader(Cells row) {
    return reading.survey().preamble().dataLine() > 0
        && row.size() >= Math.min(width, 3)
        && row.texts().stream().anyMatch(text -> text.length() > 1 && Names.isTime(text))
        && IntStream.range(0, row.size())
            .noneMatch(c -> Numbers.isNumber(row, c) || row.text(c).matches(".*\\d:\\d.*"));
  }

  private void reject(Rows rows, long line, String reason) {
    String text = rows.text();
    sink.reject(
        line,
        prefix.isEmpty() ? reason : prefix + " row " + line + ": " + reason,
        text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) : text);
  }

  private static String whyNoTime(Track track, Cells row) {
    if (track.time != Times.NONE) {
      return "the time is outside the years 1900 to 2200";
    }
    return Words.isNothing(row.text(track.column))
        ? "the row has no time"
        : "the time cannot be read";
  }

  private String whyNoInstant(long verdict) {
    return verdict == WallClock.SKIPPED
        ? "the clocks of " + reading.survey().zone() + " skipped this time; check input.time-zone"
        : "this time came twice in "
            + reading.survey().zone()
            + ", and the rows are in no order that tells which";
  }

  private String whyNoNumber(Cells row, int column) {
    String what =
        "the value in column " + Refusal.quote(reading.survey().layout().header().get(column));
    return Numbers.isNumber(row, column)
        ? what + " has another decimal mark than the rest of the file"
        : what + " is not a number";
  }
}
