package io.yardmaster.benchmarks.intake;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;

/**
 * The baseline: the orders' JSON goes into a table with a primary key, and nothing else is done.
 */
enum PlainInserts {
  /** A JDBC batch of one-row statements. */
  BATCH("JDBC batches", 1),
  /** One statement with all rows of a batch, which is the fastest form of {@code insert}. */
  MULTI_ROW("multi-row statements", PlainInserts.ROWS_PER_COMMIT);

  static final int ROWS_PER_COMMIT = 1000;

  private final String label;
  private final int rowsPerStatement;

  PlainInserts(String label, int rowsPerStatement) {
    this.label = label;
    this.rowsPerStatement = rowsPerStatement;
  }

  String label() {
    return label;
  }

  /** Rows a second, over all orders after those that warm up. Both counts are whole batches. */
  double rate(Connection database, List<String> orders, int warmUp) throws SQLException {
    String insert =
        "insert into plain values "
            + String.join(",", Collections.nCopies(rowsPerStatement, "(?, ?)"));
    execute(
        database, "create table plain (id text collate \"C\" primary key, document text not null)");
    database.setAutoCommit(false);
    long began = 0;
    try (PreparedStatement statement = database.prepareStatement(insert)) {
      for (int number = 0; number < orders.size(); number++) {
        if (number == warmUp) {
          began = System.nanoTime();
        }
        int row = number % rowsPerStatement;
        statement.setString(2 * row + 1, Orders.id(number));
        statement.setString(2 * row + 2, orders.get(number));
        if (row == rowsPerStatement - 1) {
          statement.addBatch();
        }
        if ((number + 1) % ROWS_PER_COMMIT == 0) {
          statement.executeBatch();
          database.commit();
        }
      }
    }
    double rate = (orders.size() - warmUp) * 1e9 / (System.nanoTime() - began);
    database.setAutoCommit(true);
    execute(database, "drop table plain");
    return rate;
  }

  private static void execute(Connection database, String sql) throws SQLException {
    try (Statement statement = database.createStatement()) {
      statement.execute(sql);
    }
  }
}
