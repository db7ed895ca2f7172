package io.yardmaster.tactical.live;

import io.yardmaster.model.message.Step;
import io.yardmaster.path.state.Itinerary;
import io.yardmaster.path.state.SiteState;
import java.util.BitSet;

/** The nodes on which a long stop is under way, so that other vehicles do other work first. */
final class BusyNodes {
  // Queueing for a shorter one costs less than the detour to other work.
  private static final double NOTABLE_SECONDS = 15;

  private final SiteState site;
  private final double[] freeAt;
  private final BitSet busy = new BitSet();

  BusyNodes(SiteState site) {
    this.site = site;
    freeAt = new double[site.graph().nodeCount()];
  }

  void refresh(double now) {
    busy.stream().forEach(node -> freeAt[node] = 0);
    busy.clear();
    for (int vehicle = 0; vehicle < site.graph().vehicleCount(); vehicle++) {
      Itinerary steps = site.table().of(vehicle);
      double end = now;
      for (long number = steps.finished(); number < steps.released(); number++) {
        Step step = steps.step(number);
        double start = number < steps.started() ? steps.reportedAt() : Math.max(end, step.start());
        end = start + step.end() - step.start();
        int node = steps.nodeAfter(number);
        if (!step.moves() && end > now + NOTABLE_SECONDS && site.graph().capacity(node) == 1) {
          busy.set(node);
          freeAt[node] = end;
        }
      }
    }
  }

  /** On the site's clock; 0 if it is not busy. */
  double freeAt(int node) {
    return freeAt[node];
  }
}
