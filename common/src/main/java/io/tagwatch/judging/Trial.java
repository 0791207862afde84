package io.tagwatch.judging;

import io.tagwatch.analysis.AnalysisSettings;
import io.tagwatch.maintenance.Maintenance;
import io.tagwatch.series.SignalSpec;
import io.tagwatch.series.Term;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One signal that is judged over some terms.
 *
 * @param terms in time order
 * @param start what the term before them has handed on
 * @param failures is told of a test that throws, after which the signal is judged without it
 */
public record Trial(
    String name,
    SignalSpec spec,
    Maintenance maintenance,
    AnalysisSettings settings,
    List<Term> terms,
    Checkpoint start,
    Consumer<RuntimeException> failures) {
  /**
   * A signal has findings from the first term that sees a sample of it, and so for the last ones.
   */
  public List<Term> lastTerms(int count) {
    return terms.subList(terms.size() - count, terms.size());
  }

  <T> T attempt(Supplier<T> test, Supplier<T> instead) {
    try {
      return test.get();
    } catch (RuntimeException e) {
      failures.accept(e);
      return instead.get();
    }
  }
}
