package io.tagwatch.pairing;

import java.io.Serializable;
import java.util.Arrays;

/** The sum and count of one signal's values in each bin. Only pages that are used take memory. */
public final class BinSums implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int PAGE = 64;
  private static final double[] UNUSED = {};

  /** Sums at the even places, and counts at the odd ones. */
  private final double[][] pages = new double[Bins.MOST / PAGE][];

  public BinSums() {
    Arrays.fill(pages, UNUSED);
  }

  public void add(int bin, double value) {
    double[] page = page(bin / PAGE);
    page[2 * (bin % PAGE)] += value;
    page[2 * (bin % PAGE) + 1]++;
  }

  /** Adds another part to this one, and returns this. */
  public BinSums absorb(BinSums other) {
    for (int p = 0; p < pages.length; p++) {
      for (int i = 0; i < other.pages[p].length; i++) {
        page(p)[i] += other.pages[p][i];
      }
    }
    return this;
  }

  /** NaN for an empty bin. */
  double mean(int bin) {
    double[] page = pages[bin / PAGE];
    return page.length == 0 ? Double.NaN : page[2 * (bin % PAGE)] / page[2 * (bin % PAGE) + 1];
  }

  private double[] page(int number) {
    if (pages[number].length == 0) {
      pages[number] = new double[2 * PAGE];
    }
    return pages[number];
  }
}
