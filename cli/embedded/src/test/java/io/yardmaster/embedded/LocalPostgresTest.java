package io.yardmaster.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalPostgresTest {
  @Test
  void commitsDurablyOnLoopbackAndKeepsItsData(@TempDir Path temp) throws Exception {
    Path folder = temp.resolve("with space");
    try (LocalPostgres postgres = LocalPostgres.start(folder)) {
      assertThat(ask(postgres, "show fsync")).isEqualTo("on");
      assertThat(ask(postgres, "show synchronous_commit")).isEqualTo("on");
      assertThat(ask(postgres, "show listen_addresses")).isEqualTo("127.0.0.1");
      assertThat(ask(postgres, "select distinct datcollate from pg_database")).isEqualTo("C");
      ask(postgres, "create table kept as select 'yes' as answer; select 1");
    }
    try (LocalPostgres postgres = LocalPostgres.start(folder)) {
      assertThat(ask(postgres, "select answer from kept")).isEqualTo("yes");
      String url = postgres.quarkusProperties().get("quarkus.datasource.jdbc.url");
      assertThatThrownBy(() -> DriverManager.getConnection(url, "postgres", "wrong").close())
          .hasMessageContaining("password authentication failed");
    }
  }

  private static String ask(LocalPostgres postgres, String sql) throws SQLException {
    try (Connection connection = postgres.connect();
        Statement statement = connection.createStatement()) {
      if (!statement.execute(sql)) {
        return "";
      }
      ResultSet rows = statement.getResultSet();
      rows.next();
      return rows.getString(1);
    }
  }
}
