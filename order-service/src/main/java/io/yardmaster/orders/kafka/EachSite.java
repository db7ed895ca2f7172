package io.yardmaster.orders.kafka;

import io.smallrye.mutiny.Uni;
import io.yardmaster.orders.book.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Stores the parts of a batch side by side, since each site has its own lock. */
final class EachSite {
  // Leaves connections for queries.
  private static final int AT_ONCE = 6;

  private EachSite() {}

  /**
   * Blocks until every site's part is stored, and gives the results by site. If one fails, the
   * others may still be stored, and each before any later change to its site.
   *
   * @param ifUnknown the result for a site that is not registered
   */
  static <P, R> Map<String, R> store(
      Map<String, P> parts,
      BiFunction<String, P, Uni<R>> store,
      BiFunction<P, Refusal, R> ifUnknown) {
    if (parts.isEmpty()) {
      return Map.of();
    }
    List<Uni<Map.Entry<String, R>>> stored = new ArrayList<>();
    parts.forEach(
        (site, part) ->
            stored.add(
                Uni.createFrom()
                    .deferred(() -> store.apply(site, part))
                    .onFailure(EachSite::isUnknownSite)
                    .recoverWithItem(refusal -> ifUnknown.apply(part, (Refusal) refusal))
                    .map(result -> Map.entry(site, result))));
    return Uni.join()
        .all(stored)
        .usingConcurrencyOf(AT_ONCE)
        .andFailFast()
        .await()
        .indefinitely()
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private static boolean isUnknownSite(Throwable failure) {
    return failure instanceof Refusal refusal && refusal.kind() == Refusal.Kind.UNKNOWN;
  }
}
