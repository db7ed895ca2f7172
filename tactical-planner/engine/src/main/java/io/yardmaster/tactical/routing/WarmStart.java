package io.yardmaster.tactical.routing;

import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.order.StopId;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Routes from elsewhere, for a search to begin with. They are checked, and never relied on. */
public interface WarmStart {
  WarmStart NONE =
      new WarmStart() {
        @Override
        public boolean suits(int orders) {
          return false;
        }

        @Override
        public Map<String, List<StopId>> suggest(Problem problem, Duration budget) {
          return Map.of();
        }
      };

  /** Whether it is worth asking about so many orders. */
  boolean suits(int orders);

  /** Stops by vehicle id; none if there is no answer within the budget. It never throws. */
  Map<String, List<StopId>> suggest(Problem problem, Duration budget);
}
