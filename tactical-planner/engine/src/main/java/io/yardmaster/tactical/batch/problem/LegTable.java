package io.yardmaster.tactical.batch.problem;

/**
 * A number for the way from each place to each other, by rows and by columns, so that a scan of all
 * ways into or out of one place reads one array. The last place is {@link Places#anywhere}.
 */
public final class LegTable {
  public final double[][] from;
  public final double[][] to;

  private LegTable(double[][] from, double[][] to) {
    this.from = from;
    this.to = to;
  }

  static LegTable symmetric(double[][] rows) {
    return new LegTable(rows, rows);
  }

  /** A symmetric table takes half the memory, and half the processor's cache. */
  static LegTable of(double[][] rows) {
    for (int from = 0; from < rows.length; from++) {
      for (int to = 0; to < from; to++) {
        if (rows[from][to] != rows[to][from]) {
          return directed(rows);
        }
      }
    }
    return symmetric(rows);
  }

  static LegTable directed(double[][] rows) {
    double[][] columns = new double[rows.length][rows.length];
    for (int from = 0; from < rows.length; from++) {
      for (int to = 0; to < rows.length; to++) {
        columns[to][from] = rows[from][to];
      }
    }
    return new LegTable(rows, columns);
  }
}
