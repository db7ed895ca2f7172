package io.yardmaster.model.graph;

import io.yardmaster.model.graph.internal.DistanceBudget;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Least travel times under one set of arc costs, with the crossing time of each node on the way.
 *
 * <p>A target's field is computed when first asked for. Past a budget of memory the fields least
 * recently asked for are let go, so there is no all-pairs table. Not thread-safe; the fields are.
 */
public final class Distances {
  private final SiteGraph graph;
  private final int[] arcMillis;
  private final BackwardSearch search;
  private final DistanceBudget.Account account;

  // The budget holds this weakly. It may evict from another thread, which a reader need not see at
  // once.
  private final DistanceBudget.Cache cache = this::evictOne;
  private final @Nullable DistanceField[] fields;
  private final boolean[] askedLately;
  // A field that a planner still holds costs nothing to keep, and need not be computed again.
  private final Map<Integer, WeakReference<DistanceField>> computed = new HashMap<>();

  private int clockHand;

  public Distances(SiteGraph graph, int[] arcMillis, long budgetBytes) {
    this(graph, arcMillis, new DistanceBudget(budgetBytes));
  }

  public Distances(SiteGraph graph, int[] arcMillis, DistanceBudget budget) {
    this.graph = graph;
    this.arcMillis = arcMillis;

    search = new BackwardSearch(graph, arcMillis);
    fields = new DistanceField[graph.nodeCount()];
    askedLately = new boolean[graph.nodeCount()];
    account = budget.open(cache);
  }

  public int arcMillis(int arc) {
    return arcMillis[arc];
  }

  public DistanceField to(int target) {
    askedLately[target] = true;
    DistanceField field = fields[target];
    return field != null ? field : load(target);
  }

  private DistanceField load(int target) {
    WeakReference<DistanceField> old = computed.get(target);
    DistanceField kept = old == null ? null : old.get();
    DistanceField field = kept != null ? kept : search.to(target);
    computed.put(target, new WeakReference<>(field));
    account.spend(field.bytes(), () -> fields[target] = field);
    return field;
  }

  /** The arc by which a least-cost way leaves a node, or -1 at the target or where none leads. */
  public int nextArc(int node, DistanceField field) {
    int left = field.from(node);
    for (int arc = graph.firstArc(node); arc < graph.firstArc(node + 1) && left > 0; arc++) {
      if (costBy(arc, field) == left) {
        return arc;
      }
    }
    return -1;
  }

  /** The cost from an arc's tail to the field's target, if that arc is taken first. */
  public int costBy(int arc, DistanceField field) {
    int next = graph.head(arc);
    int left = field.from(next);
    return arcMillis[arc] + (left == 0 ? 0 : graph.crossMillis(next) + left);
  }

  /** Second-chance eviction. */
  private long evictOne() {
    // Another thread may keep asking for all fields, so after one turn none is spared.
    for (int passed = 0; ; passed++) {
      clockHand = (clockHand + 1) % fields.length;
      DistanceField field = fields[clockHand];
      if (field != null && (!askedLately[clockHand] || passed >= fields.length)) {
        fields[clockHand] = null;
        return field.bytes();
      }
      askedLately[clockHand] = false;
    }
  }
}
