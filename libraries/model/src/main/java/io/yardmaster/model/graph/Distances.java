package io.yardmaster.model.graph;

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
  private final long budgetBytes;
  private final @Nullable DistanceField[] fields;
  private final boolean[] askedLately;
  // A field that a planner still holds costs nothing to keep, and need not be computed again.
  private final Map<Integer, WeakReference<DistanceField>> letGo = new HashMap<>();
  private long bytes;
  private int clockHand;

  public Distances(SiteGraph graph, int[] arcMillis, long budgetBytes) {
    this.graph = graph;
    this.arcMillis = arcMillis;
    this.budgetBytes = budgetBytes;
    search = new BackwardSearch(graph, arcMillis);
    fields = new DistanceField[graph.nodeCount()];
    askedLately = new boolean[graph.nodeCount()];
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
    WeakReference<DistanceField> old = letGo.remove(target);
    DistanceField kept = old == null ? null : old.get();
    DistanceField field = kept != null ? kept : search.to(target);
    makeRoom(field.bytes());
    fields[target] = field;
    bytes += field.bytes();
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
  private void makeRoom(long needed) {
    while (bytes > 0 && bytes + needed > budgetBytes) {
      clockHand = (clockHand + 1) % fields.length;
      DistanceField field = fields[clockHand];
      if (field != null && !askedLately[clockHand]) {
        bytes -= field.bytes();
        fields[clockHand] = null;
        letGo.put(clockHand, new WeakReference<>(field));
      }
      askedLately[clockHand] = false;
    }
  }
}
