package io.yardmaster.tactical.service;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.io.Fields;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.PlanJson;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch plan as its user sees it.
 *
 * @param best the best that any replica has reported; null before the first
 * @param reason why it has failed
 */
record PlanStatus(
    PlanNote.Submitted request,
    State state,
    List<Replica> replicas,
    @Nullable Plan best,
    @Nullable String reason) {
  enum State {
    QUEUED,
    RUNNING,
    DONE,
    CANCELLED,
    FAILED;

    boolean isOver() {
      return this != QUEUED && this != RUNNING;
    }
  }

  /** A replica that has worked on the plan. It is lost if it fell silent before the end. */
  record Replica(String name, int adopted, boolean lost) {}

  /** The plan's own fields stand at the top, so that the answer can be used as a plan file. */
  ObjectNode toJson() {
    ObjectNode json =
        Json.object()
            .put("id", request.id())
            .put("state", Fields.spelling(state))
            .put("solver", request.solver());
    if (reason != null) {
      json.put("reason", reason);
    }
    ArrayNode members = json.putArray("replicas");
    for (Replica replica : replicas) {
      members
          .addObject()
          .put("name", replica.name)
          .put("adopted", replica.adopted)
          .put("lost", replica.lost);
    }
    return best == null ? json : json.setAll(PlanJson.toJson(best));
  }
}
