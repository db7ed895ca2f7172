package io.yardmaster.model.io;

import io.yardmaster.model.validation.Limits;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a file with too many records before any of them is built. Records with one id count once,
 * since they may be harmless repeats. It takes 16 MB.
 */
final class RecordCount {
  private static final long FNV_PRIME = 0x100000001b3L;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
  private static final int SLOT_BITS = 21;

  private final String things;

  // An open-addressed set with room for twice the limit. Zero marks a free slot.
  private final long[] hashes = new long[1 << SLOT_BITS];
  private final long seed = ThreadLocalRandom.current().nextLong();
  private int count;

  RecordCount(String things) {
    this.things = things;
  }

  /** Two ids with one hash only make the count too low, and the reader counts again. */
  void add(@Nullable String id) {
    if (id == null || isNew(hashOf(id))) {
      Limits.requireAtMost(++count, Limits.ORDERS_IN_FILE, things);
    }
  }

  private boolean isNew(long hash) {
    int slot = (int) (hash >>> (Long.SIZE - SLOT_BITS));
    while (hashes[slot] != 0 && hashes[slot] != hash) {
      slot = (slot + 1) & (hashes.length - 1);
    }
    boolean isNew = hashes[slot] == 0;
    hashes[slot] = hash;
    return isNew;
  }

  /**
   * Its start differs from run to run, so that no file can be made to fill one stretch of slots.
   */
  private long hashOf(String id) {
    long hash = seed;
    for (int at = 0; at < id.length(); at++) {
      hash = (hash ^ id.charAt(at)) * FNV_PRIME;
    }
    return (hash ^ (hash >>> 32)) * GOLDEN_RATIO;
  }
}
