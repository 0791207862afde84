package io.tagwatch.wavelet;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The continuous wavelet transform with the first derivative of a Gaussian (eq. 9), ends mirrored.
 *
 * <p>The exact transform convolves at every whole scale. The fast one takes four scales an octave,
 * and works out the wide ones on a pyramid of smoothed and halved copies of the signal: smoothing
 * by one Gaussian and then by another is smoothing by a wider one, so each level needs only the
 * part of the wavelet's width that the pyramid has not yet supplied.
 */
final class Transform {
  private static final double EXACT_SUPPORT = 5;
  private static final double FAST_SUPPORT = 3.7;
  private static final int SCALES_AN_OCTAVE = 4;

  private final List<Kernel> kernels;
  private final int margin;
  private double[] padded = new double[0];
  private double[] row = new double[0];

  private Transform(List<Kernel> kernels) {
    this.kernels = kernels;
    this.margin = kernels.stream().mapToInt(kernel -> kernel.taps.length + 4).max().orElseThrow();
  }

  static Transform exact(int maxScale) {
    return new Transform(
        IntStream.rangeClosed(1, maxScale).mapToObj(a -> new Kernel(a, 0, EXACT_SUPPORT)).toList());
  }

  static Transform fast(int maxScale) {
    int octaves = 32 - Integer.numberOfLeadingZeros(maxScale);
    return new Transform(
        IntStream.rangeClosed(0, SCALES_AN_OCTAVE * octaves)
            .map(i -> (int) Math.round(StrictMath.pow(2, (double) i / SCALES_AN_OCTAVE)))
            .map(a -> Math.min(a, maxScale))
            .distinct()
            .mapToObj(a -> new Kernel(a, levelOf(a), FAST_SUPPORT))
            .toList());
  }

  /** At least two coefficients to a scale, and four from scale 16 on, where they come cheap. */
  private static int levelOf(int scale) {
    int octave = 31 - Integer.numberOfLeadingZeros(scale);
    return octave < 4 ? Math.max(0, octave - 1) : octave - 2;
  }

  /** How many coefficients the next level has. The last lies at or past the end of this one. */
  static int halved(int size) {
    return size / 2 + 1;
  }

  /** Hands over the rows of the scales up to {@code maxScale}, from narrow to wide. */
  void forEachScale(double[] values, int maxScale, Consumer<Row> consumer) {
    int size = values.length;
    if (row.length < size + 4) {
      row = new double[size + 4];
      padded = new double[size + 2 * margin];
    }
    mirror(values, size);
    int level = 0;
    for (Kernel kernel : kernels) {
      if (kernel.scale > maxScale) {
        return;
      }
      for (; level < kernel.level; level++) {
        size = halved(size);
        smoothAndHalve(size);
        mirror(row, size);
      }
      convolve(kernel.taps, size);
      consumer.accept(new Row(kernel.scale, level, row, size));
    }
  }

  /** Eq. 5 repeats the end sample, whose noise then looks like a step. A mirror adds none. */
  private void mirror(double[] values, int size) {
    System.arraycopy(values, 0, padded, margin, size);
    int period = 2 * (size - 1);
    for (int k = 1; k <= margin; k++) {
      int inward = Math.min(k % period, period - k % period);
      padded[margin - k] = values[inward];
      padded[margin + size - 1 + k] = values[size - 1 - inward];
    }
  }

  /** The binomial filter (1, 4, 6, 4, 1) / 16, whose variance is one. */
  private void smoothAndHalve(int size) {
    double[] in = padded;
    double[] out = row;
    for (int i = 0, at = margin; i < size; i++, at += 2) {
      out[i] = (in[at - 2] + in[at + 2] + 4 * (in[at - 1] + in[at + 1]) + 6 * in[at]) / 16;
    }
  }

  /**
   * Four coefficients at a time, so that each sample is loaded once for all four. Taking the
   * difference first keeps an offset out of the sums.
   */
  private void convolve(double[] taps, int size) {
    double[] in = padded;
    double[] out = row;
    for (int i = 0; i < size; i += 4) {
      int at = i + margin;
      double sum0 = 0;
      double sum1 = 0;
      double sum2 = 0;
      double sum3 = 0;
      for (int k = 1; k < taps.length; k++) {
        double tap = taps[k];
        sum0 += tap * (in[at + k] - in[at - k]);
        sum1 += tap * (in[at + k + 1] - in[at - k + 1]);
        sum2 += tap * (in[at + k + 2] - in[at - k + 2]);
        sum3 += tap * (in[at + k + 3] - in[at - k + 3]);
      }
      out[i] = sum0;
      out[i + 1] = sum1;
      out[i + 2] = sum2;
      out[i + 3] = sum3;
    }
  }

  /** The right half of one scale's wavelet, on the samples of one level. */
  private static final class Kernel {
    final int scale;
    final int level;
    final double[] taps;

    Kernel(int scale, int level, double support) {
      this.scale = scale;
      this.level = level;
      double stride = 1 << level;
      double smoothed = (stride * stride - 1) / 3;
      double width = Math.sqrt((double) scale * scale - smoothed) / stride;
      double gain = scale * Math.sqrt(scale) / (stride * width * width * width);
      this.taps = new double[(int) Math.round(support * width) + 1];
      Arrays.setAll(taps, k -> -gain * k * StrictMath.exp(-0.5 * k * k / (width * width)));
    }
  }
}
