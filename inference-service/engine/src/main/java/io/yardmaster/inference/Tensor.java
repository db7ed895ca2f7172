package io.yardmaster.inference;

/** A block of numbers in three dimensions, of which the last is contiguous. */
final class Tensor {
  final int rows;
  final int columns;
  final int depth;
  final float[] values;

  Tensor(int rows, int columns, int depth) {
    this.rows = rows;
    this.columns = columns;
    this.depth = depth;
    values = new float[rows * columns * depth];
  }

  /** Where the numbers of one row and column begin in {@link #values}. */
  int offset(int row, int column) {
    return (row * columns + column) * depth;
  }

  /** The first number of a row and column. */
  float get(int row, int column) {
    return values[offset(row, column)];
  }
}
