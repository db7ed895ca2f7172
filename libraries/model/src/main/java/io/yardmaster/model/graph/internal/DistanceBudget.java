package io.yardmaster.model.graph.internal;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.LongSupplier;

/**
 * One limit on the memory of many caches of distances, whichever sites and threads they belong to.
 * Room is always taken from the cache that has most, so a large site cannot crowd out a small one.
 * A cache that is no longer used counts until it is collected, and needs no closing.
 */
public final class DistanceBudget {
  /** For all the sites of a process. A native image makes this on the machine that builds it. */
  public static final DistanceBudget OF_PROCESS = new DistanceBudget(DistanceBudget::shareOfHeap);

  /** What keeps distances. */
  public interface Cache {
    /** Lets go of some, and returns their bytes. Any thread may call it, with the budget locked. */
    long evict();
  }

  /** One cache's part of the budget. */
  public final class Account extends WeakReference<Cache> {
    private long bytes;

    private Account(Cache cache) {
      super(cache, collected);
    }

    /** Makes room for so many bytes, and then has the cache store them. */
    public void spend(long needed, Runnable store) {
      synchronized (DistanceBudget.this) {
        makeRoom(needed);
        store.run();
        bytes += needed;
        spent += needed;
      }
    }
  }

  private final LongSupplier limit;
  private final Set<Account> accounts = new LinkedHashSet<>();
  private final ReferenceQueue<Cache> collected = new ReferenceQueue<>();
  private long spent;

  public DistanceBudget(long bytes) {
    this(() -> bytes);
  }

  private DistanceBudget(LongSupplier limit) {
    this.limit = limit;
  }

  private static long shareOfHeap() {
    return Runtime.getRuntime().maxMemory() / 5 * 2;
  }

  public synchronized Account open(Cache cache) {
    closeCollected();
    Account account = new Account(cache);
    accounts.add(account);
    return account;
  }

  public synchronized long spentBytes() {
    return spent;
  }

  private void makeRoom(long needed) {
    closeCollected();
    while (spent > 0 && spent + needed > limit.getAsLong()) {
      Account largest =
          Collections.max(accounts, Comparator.comparingLong(account -> account.bytes));
      Cache cache = largest.get();
      long freed = cache == null ? largest.bytes : cache.evict();
      largest.bytes -= freed;
      spent -= freed;
    }
  }

  private void closeCollected() {
    for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
      Account account = (Account) gone;
      accounts.remove(account);
      spent -= account.bytes;
    }
  }
}
