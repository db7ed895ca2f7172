package io.yardmaster.model.layout;

/** A point or vector of the plane. */
record Point(double x, double y) {
  Point plus(Point other) {
    return new Point(x + other.x, y + other.y);
  }

  Point minus(Point other) {
    return new Point(x - other.x, y - other.y);
  }

  Point times(double factor) {
    return new Point(x * factor, y * factor);
  }

  /** The product of complex numbers: this, turned by the other's angle and scaled by its length. */
  Point times(Point other) {
    return new Point(x * other.x - y * other.y, x * other.y + y * other.x);
  }

  Point mirrored() {
    return new Point(x, -y);
  }

  double length() {
    return Math.hypot(x, y);
  }
}
