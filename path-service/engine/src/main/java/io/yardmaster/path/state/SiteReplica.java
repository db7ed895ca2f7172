package io.yardmaster.path.state;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message.Progress;
import org.jspecify.annotations.Nullable;

/** Follows a site's log. Whoever applies the same entries has the same {@link SiteState}. */
public final class SiteReplica {
  private @Nullable SiteState state;
  private long sequence;

  /** Applies the log's next entry. Returns false, and does nothing, for one already applied. */
  public boolean apply(Progress entry) {
    if (entry.sequence() <= sequence) {
      return false;
    }
    if (entry.sequence() != sequence + 1) {
      throw new IllegalStateException(
          "the site's log jumps from entry " + sequence + " to " + entry.sequence());
    }
    entry.facts().forEach(this::applyToNextEntry);
    sequence++;
    return true;
  }

  /** For the log's writer, whose next decision depends on the facts before it. */
  public void applyToNextEntry(Fact fact) {
    if (fact instanceof Fact.SiteOpened opened) {
      state = new SiteState(new SiteGraph(opened.site()));
    } else {
      state().apply(fact, sequence + 1);
    }
  }

  /** For the log's writer: ends the entry whose facts it has applied, and returns its number. */
  public long endEntry() {
    return ++sequence;
  }

  public boolean isOpen() {
    return state != null;
  }

  public SiteState state() {
    return requireNonNull(state, "the site's log has not begun");
  }
}
