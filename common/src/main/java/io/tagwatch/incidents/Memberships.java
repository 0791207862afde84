package io.tagwatch.incidents;

import io.tagwatch.health.DataFault;
import io.tagwatch.series.Spans;
import io.tagwatch.series.Term;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The incidents that one signal has a part in during one term. */
public final class Memberships {
  private final Map<List<Object>, String> ids = new HashMap<>();
  private final Spans outages;

  /** Takes those of any terms. */
  public Memberships(List<Membership> any, Term term) {
    List<Membership> all =
        any.stream().filter(one -> one.epoch() == term.epoch() || one.goesOnIn(term)).toList();
    all.forEach(
        one ->
            ids.merge(
                List.of(one.onset().kind(), one.onset().time()),
                one.incident(),
                BinaryOperator.minBy(Comparator.naturalOrder())));
    outages =
        new Spans(
            all.stream()
                .filter(one -> one.onset().kind() == Incident.Kind.OUTAGE)
                .map(Membership::excused)
                .toList());
  }

  /** The id of the incident that the change at a time belongs to; null if there is none. */
  public @Nullable String ofChange(long time) {
    return ids.get(List.of(Incident.Kind.PROCESS, time));
  }

  /** The same of a fault. */
  public @Nullable String ofFault(DataFault fault) {
    return fault.kind().isSilence()
        ? ids.get(List.of(Incident.Kind.OUTAGE, fault.span().start()))
        : null;
  }

  /** Where the signal's silence was that of many. */
  public Spans outages() {
    return outages;
  }
}
