package io.tagwatch.archive.value;

import io.tagwatch.archive.rows.Cells;
import io.tagwatch.archive.rows.Kind;

/** Gathers what a file's numbers say about its decimal mark. 1,5 tells; 1,500 does not. */
public final class MarkEvidence {
  private static final int ENOUGH = 32;

  private final char delimiter;
  private int points;
  private int commas;
  private boolean doubtfulPoint;
  private boolean doubtfulComma;
  private boolean smallWhole;

  public MarkEvidence(char delimiter) {
    this.delimiter = delimiter;
  }

  public void add(Cells cells, int column) {
    if (cells.kind(column) != Kind.TEXT || (points + commas >= ENOUGH && points * commas == 0)) {
      return;
    }
    double point = Numbers.read(cells, column, DecimalMark.POINT);
    double comma = Numbers.read(cells, column, DecimalMark.COMMA);
    if (Double.isNaN(point) != Double.isNaN(comma)) {
      points += Double.isNaN(comma) ? 1 : 0;
      commas += Double.isNaN(point) ? 1 : 0;
    } else if (point == comma) {
      smallWhole |= point != 0 && Math.abs(point) < 1000;
    } else if (!Double.isNaN(point)) {
      doubtfulPoint |= Math.abs(point) < Math.abs(comma);
      doubtfulComma |= Math.abs(comma) < Math.abs(point);
    }
  }

  /** Whether later rows could still decide the mark. */
  public boolean wantsMore() {
    return points + commas == 0 && mark() == DecimalMark.AUTO;
  }

  /**
   * The mark, or AUTO if each number must speak for itself. Where no number tells, the delimiter
   * does: commas go with points, and semicolons are used because the comma is taken.
   */
  public DecimalMark mark() {
    if (points + commas > 0) {
      // A stray among many does not make a file mixed: it will be rejected.
      if (points > 10 * commas) {
        return DecimalMark.POINT;
      }
      return commas > 10 * points ? DecimalMark.COMMA : DecimalMark.AUTO;
    }
    if (doubtfulComma) {
      return delimiter == ';' && !doubtfulPoint ? DecimalMark.COMMA : DecimalMark.AUTO;
    }
    // 998 beside 1.002 looks like thousands; three decimals throughout do not.
    boolean threeDecimals = doubtfulPoint && !smallWhole;
    return delimiter == ',' || threeDecimals ? DecimalMark.POINT : DecimalMark.AUTO;
  }
}
