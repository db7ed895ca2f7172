package io.yardmaster.operational.trips;

/** A vehicle's way from its anchor through its first few goals to its home. It has no times. */
final class Trip {
  final int vehicle;
  final int[] arcs;

  /** For each stop, how many of the arcs come before it. */
  final int[] stopAfter;

  Trip(int vehicle, int[] arcs, int[] stopAfter) {
    this.vehicle = vehicle;
    this.arcs = arcs;
    this.stopAfter = stopAfter;
  }
}
