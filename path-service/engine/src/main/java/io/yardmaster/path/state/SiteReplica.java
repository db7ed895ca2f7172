package io.yardmaster.path.state;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message.Progress;
import io.yardmaster.model.message.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Follows a site's log, from its first entry or from any checkpoint. Whoever applies the same
 * entries has the same {@link SiteState}.
 *
 * <p>A checkpoint replaces the state by a new object if this replica has missed entries, or if the
 * site has changed. Whatever was built on the old object must then be built again.
 */
public final class SiteReplica {
  private @Nullable SiteState state;
  private long sequence;

  /**
   * Applies the log's next entry, or a later checkpoint. Returns false, and does nothing, for an
   * entry already applied.
   *
   * @throws IllegalStateException if entries are missing
   */
  public boolean apply(Progress entry) {
    if (entry.sequence() <= sequence) {
      return false;
    }
    if (entry.sequence() != sequence + 1) {
      if (!entry.isCheckpoint()) {
        throw new IllegalStateException(
            "the site's log jumps from entry " + sequence + " to " + entry.sequence());
      }
      state = null;
      sequence = entry.sequence() - 1;
    }
    entry.facts().forEach(this::applyToNextEntry);
    sequence++;
    return true;
  }

  /** For the log's writer, whose next decision depends on the facts before it. */
  public void applyToNextEntry(Fact fact) {
    if (fact instanceof Fact.SiteOpened opened) {
      state = new SiteState(new SiteGraph(opened.site()));
    } else if (fact instanceof Fact.Checkpoint checkpoint && !hasSiteOf(checkpoint.state())) {
      state = new SiteState(checkpoint.state());
    } else {
      state().apply(fact, sequence + 1);
    }
  }

  private boolean hasSiteOf(Snapshot snapshot) {
    return state != null && state.graph().site().equals(snapshot.site());
  }

  /** For the log's writer: ends the entry whose facts it has applied, and returns its number. */
  public long endEntry() {
    return ++sequence;
  }

  /** The number of the last entry applied; 0 before the first. */
  public long sequence() {
    return sequence;
  }

  public boolean isOpen() {
    return state != null;
  }

  public SiteState state() {
    return requireNonNull(state, "the site's log has not begun");
  }
}
