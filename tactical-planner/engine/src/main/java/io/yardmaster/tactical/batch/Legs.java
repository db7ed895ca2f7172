package io.yardmaster.tactical.batch;

/**
 * A number for the way from each place to each other, by rows and by columns, so that a scan of all
 * ways into or out of one place reads one array. The last place is {@link Places#anywhere}.
 */
public final class Legs {
  public final double[][] from;
  public final double[][] to;

  private Legs(double[][] from, double[][] to) {
    this.from = from;
    this.to = to;
  }

  static Legs symmetric(double[][] rows) {
    return new Legs(rows, rows);
  }

  static Legs directed(double[][] rows) {
    double[][] columns = new double[rows.length][rows.length];
    for (int from = 0; from < rows.length; from++) {
      for (int to = 0; to < rows.length; to++) {
        columns[to][from] = rows[from][to];
      }
    }
    return new Legs(rows, columns);
  }
}
