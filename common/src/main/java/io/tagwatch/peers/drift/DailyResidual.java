package io.tagwatch.peers.drift;

import io.tagwatch.stats.Sparse;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One day of a signal against one model's prediction.
 *
 * @param level the reading less the prediction: the mean of the hours, winsorised at the quartiles
 * @param scatter the interquartile range of that difference
 * @param gain the log of how much more the reading swung than the prediction; NaN unless the two
 *     swung together
 */
record DailyResidual(int hours, double prediction, double level, double scatter, double gain) {
  static final int HOURS = 24;
  static final DailyResidual NONE =
      new DailyResidual(0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** Under this correlation, most of the difference in swing is not one of gain. */
  private static final double SWUNG_TOGETHER = 0.9;

  /** Fewer readings swing together by chance. */
  private static final int MIN_HOURS_FOR_GAIN = 12;

  /** Takes hourly values, of which the day's start at {@code from}. */
  static DailyResidual of(double[] readings, double[] predictions, int from) {
    double[] y = Arrays.copyOfRange(readings, from, from + HOURS);
    double[] x = Arrays.copyOfRange(predictions, from, from + HOURS);
    Sparse.Moments moments = Sparse.moments(x, y);
    int count = moments.count();
    if (count == 0) {
      return NONE;
    }
    double[] sorted = Sparse.known(Sparse.minus(y, x));
    Arrays.sort(sorted);
    int quarter = (count + 1) / 4;
    double low = sorted[quarter];
    double high = sorted[count - 1 - quarter];
    double sum = 0;
    for (double residual : sorted) {
      sum += Math.max(low, Math.min(high, residual));
    }
    double gain =
        count >= MIN_HOURS_FOR_GAIN && moments.correlation() >= SWUNG_TOGETHER
            ? StrictMath.log(moments.varianceY() / moments.varianceX()) / 2
            : Double.NaN;
    return new DailyResidual(count, moments.meanX(), sum / count, high - low, gain);
  }

  static double[] column(List<DailyResidual> days, ToDoubleFunction<DailyResidual> field) {
    double[] values = new double[days.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = field.applyAsDouble(days.get(i));
    }
    return values;
  }
}
