package io.tagwatch.benchmarks.kernels;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs {@link MethodBenchmarks}, each in its own JVM, and prints the median time and the bytes
 * allocated per sample. Arguments name the benchmarks to run; with none, all run in about a minute.
 */
public final class Kernels {
  private static final List<Kernel> KERNELS =
      List.of(
          new Kernel("movingVariance", "moving variance"),
          new Kernel("wavelet", "wavelet"),
          new Kernel("impulses", "impulses"),
          new Kernel("uniform", "uniform estimator"),
          new Kernel("hybridLevelOne", "hybrid, level 1"),
          new Kernel("hybridLevelTwo", "hybrid, level 2, one partner"),
          new Kernel("consolidation", "preparation and consolidation"),
          new Kernel("wholeBlock", "whole block, no partners"),
          new Kernel("pelt", "PELT baseline"),
          new Kernel("directWavelet", "wavelet by direct convolution"));

  private record Kernel(String method, String title) {}

  private Kernels() {}

  public static void main(String[] args) throws RunnerException {
    List<String> known = KERNELS.stream().map(Kernel::method).toList();
    List<String> unknown = new ArrayList<>(List.of(args));
    unknown.removeAll(known);
    if (!unknown.isEmpty()) {
      System.err.println("No benchmark is named " + unknown + ". Choose from " + known + ".");
      System.exit(2);
    }
    System.out.printf(Locale.ROOT, "%-32s %10s %10s%n", "per sample", "ns", "bytes");
    Map<String, Double> nanos = new HashMap<>();
    for (Kernel kernel : KERNELS) {
      if (args.length == 0 || List.of(args).contains(kernel.method())) {
        nanos.put(kernel.method(), measure(kernel));
      }
    }
    compare(nanos, "wholeBlock", "pelt", "The whole block is %.1f times as fast as PELT.%n");
    compare(
        nanos,
        "wavelet",
        "directWavelet",
        "The fast wavelet is %.0f times as fast as direct convolution.%n");
  }

  private static double measure(Kernel kernel) throws RunnerException {
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include(MethodBenchmarks.class.getName() + "." + kernel.method() + "$")
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.NANOSECONDS)
                    .forks(1)
                    .warmupIterations(2)
                    .warmupTime(TimeValue.seconds(1))
                    .measurementIterations(5)
                    .measurementTime(TimeValue.milliseconds(300))
                    .addProfiler(GCProfiler.class)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle();
    double nanos = result.getPrimaryResult().getStatistics().getPercentile(50);
    var allocation = result.getSecondaryResults().get("gc.alloc.rate.norm");
    double bytes = allocation == null ? Double.NaN : allocation.getScore();
    System.out.printf(Locale.ROOT, "%-32s %10.1f %10.1f%n", kernel.title(), nanos, bytes);
    return nanos;
  }

  private static void compare(Map<String, Double> nanos, String fast, String slow, String format) {
    Double fastNanos = nanos.get(fast);
    Double slowNanos = nanos.get(slow);
    if (fastNanos != null && slowNanos != null) {
      System.out.printf(Locale.ROOT, format, slowNanos / fastNanos);
    }
  }
}
