package io.yardmaster.model.site;

/**
 * A vehicle's battery, which drains with distance. A charge is a share of the full one, from 0 to
 * 1.
 *
 * @param range the metres that a full charge lasts
 * @param charge at the start
 * @param floor the charge that plans leave unused
 * @param chargeSeconds from empty to full
 */
public record Battery(double range, double charge, double floor, double chargeSeconds) {
  public static final double DEFAULT_FLOOR = 0.1;
  public static final double DEFAULT_CHARGE_SECONDS = 3600;

  /** The metres that a charge lasts down to the floor; negative below it. */
  public double metresAboveFloor(double level) {
    return (level - floor) * range;
  }
}
