package io.yardmaster.host;

/** How a hosted site is doing. */
public enum SiteStatus {
  /** Its engine is reading the stored log. */
  REPLAYING,
  RUNNING,
  /** Its engine was dropped after a fault and is made anew after a pause, or it has no log. */
  FAILED
}
