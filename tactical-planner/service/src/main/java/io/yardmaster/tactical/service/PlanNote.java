package io.yardmaster.tactical.service;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.yardmaster.model.batch.Plan;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What replicas tell one another about a batch plan. On Kafka it is {@code {"version": 1, "note":
 * {"type": …}}}, and a later note with the same {@link #key} makes an earlier one needless.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
sealed interface PlanNote {
  /** The plan's id. */
  String id();

  String key();

  /**
   * A new problem.
   *
   * @param problem as its user wrote it
   * @param orders how many it has
   */
  record Submitted(String id, String problem, int orders, String solver, double seconds, long seed)
      implements PlanNote {
    public Submitted {
      requireNonNull(problem);
      requireNonNull(solver);
    }

    @Override
    public String key() {
      return id;
    }
  }

  /** Its user wants no more work on it. */
  record Cancelled(String id) implements PlanNote {
    @Override
    public String key() {
      return id + "/cancelled";
    }
  }

  /**
   * Where one replica's search stands.
   *
   * @param done whether it has come to its end, which ends the plan
   * @param adopted how often it has gone on from another replica's plan
   * @param weights CBM-pop's, for others to imitate; else empty
   */
  record Searched(
      String id,
      String replica,
      double secondsLeft,
      boolean done,
      int adopted,
      List<Double> weights,
      @Nullable Plan best,
      @Nullable String failure)
      implements PlanNote {
    public Searched {
      requireNonNull(replica);
      weights = List.copyOf(weights);
    }

    @Override
    public String key() {
      return id + "/" + replica;
    }
  }

  /** The stored form. */
  record Envelope(int version, PlanNote note) {
    private static final int VERSION = 1;
    private static final ObjectMapper JSON =
        JsonMapper.builder()
            .registerSubtypes(PlanNote.class.getPermittedSubclasses())
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    static byte[] encode(PlanNote note) {
      try {
        return JSON.writeValueAsBytes(new Envelope(VERSION, note));
      } catch (IOException fault) {
        throw new UncheckedIOException(fault);
      }
    }

    static PlanNote decode(byte @Nullable [] value) throws IOException {
      Envelope envelope = value == null ? null : JSON.readValue(value, Envelope.class);
      if (envelope == null || envelope.version != VERSION) {
        throw new IOException("it is not of version " + VERSION);
      } else if (envelope.note == null || envelope.note.id() == null) {
        throw new IOException("it names no plan");
      }
      return envelope.note;
    }
  }
}
