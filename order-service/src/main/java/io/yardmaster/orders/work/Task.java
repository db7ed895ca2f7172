package io.yardmaster.orders.work;

/** Work that a {@link Loop} repeats. */
public interface Task extends AutoCloseable {
  /** Does what there is to do, or waits a little for it. After a failure it is called again. */
  void step() throws InterruptedException;

  @Override
  default void close() {}
}
