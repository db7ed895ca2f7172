package io.yardmaster.orders.store;

import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import io.quarkus.reactive.pg.client.PgPoolCreator;
import io.vertx.core.Future;
import io.vertx.pgclient.PgBuilder;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.spi.PgDriver;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import io.vertx.sqlclient.SqlConnectOptions;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.impl.SocketConnectionBase;
import io.vertx.sqlclient.impl.SqlConnectionInternal;
import io.vertx.sqlclient.spi.ConnectionFactory;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Makes the pool of connections to PostgreSQL.
 *
 * <p>A server that has vanished, as in a fail-over, closes nothing. So a connection that stays
 * silent for longer than any statement may take is closed here, and the pool opens another.
 */
@Singleton
final class Connections implements PgPoolCreator {
  private static final int SILENCE_SECONDS = 28;
  // Unused connections go sooner, so that none is handed out just as its silence runs out.
  private static final int UNUSED_SECONDS = 15;
  private static final int CONNECT_MILLIS = 5000;
  // They are set by statement, since PgBouncer refuses them as start-up parameters.
  private static final Map<String, String> SESSION =
      Map.of(
          // Every query has its index, and a plan that was cached while a table was small must not
          // scan it, nor sort it for the sake of a page.
          "enable_seqscan", "off",
          "enable_sort", "off",
          "jit", "off",
          // Neither a runaway query nor a frozen replica may keep a site locked.
          "statement_timeout", "25s",
          "idle_in_transaction_session_timeout", "30s");

  private final int silenceSeconds;

  @Inject
  Connections() {
    this(SILENCE_SECONDS);
  }

  Connections(int silenceSeconds) {
    this.silenceSeconds = silenceSeconds;
  }

  @Override
  @SuppressWarnings("deprecation") // Nothing else can give up on a connection before it is open.
  public Pool create(Input input) {
    List<SqlConnectOptions> servers =
        input.pgConnectOptionsList().stream().map(Connections::amended).toList();
    AtomicInteger turn = new AtomicInteger();
    Supplier<Future<SqlConnectOptions>> inTurn =
        () ->
            Future.succeededFuture(
                servers.get(Math.floorMod(turn.getAndIncrement(), servers.size())));
    PoolOptions pool = new PoolOptions(input.poolOptions());
    if (pool.getIdleTimeout() == 0) {
      pool.setIdleTimeout(UNUSED_SECONDS).setIdleTimeoutUnit(TimeUnit.SECONDS);
    }
    ConnectionFactory factory = PgDriver.INSTANCE.createConnectionFactory(input.vertx(), inTurn);
    String setUp = setUpBeside(servers.get(0).getProperties());
    return PgBuilder.pool()
        .using(input.vertx())
        .with(pool)
        .connectingTo(inTurn)
        .build()
        .connectionProvider(context -> open(factory.connect(context), setUp));
  }

  private static SqlConnectOptions amended(PgConnectOptions given) {
    PgConnectOptions options = new PgConnectOptions(given).setConnectTimeout(CONNECT_MILLIS);
    // The driver's own addition, which PgBouncer refuses too, and PostgreSQL 12 made needless.
    options.getProperties().remove("extra_float_digits");
    return options;
  }

  /** What an operator has given as a start-up parameter stands. */
  private static String setUpBeside(Map<String, String> startUpParameters) {
    return SESSION.entrySet().stream()
        .filter(setting -> !startUpParameters.containsKey(setting.getKey()))
        .map(setting -> "set %s = '%s'".formatted(setting.getKey(), setting.getValue()))
        .collect(Collectors.joining("; "));
  }

  /** A server that takes the call and never answers must not keep its place in the pool. */
  private Future<SqlConnection> open(Future<SqlConnection> connecting, String setUp) {
    return connecting
        .onSuccess(this::closeWhenSilent)
        .compose(connection -> connection.query(setUp).execute().map(connection))
        .timeout(silenceSeconds, TimeUnit.SECONDS)
        .onFailure(fault -> connecting.onSuccess(SqlConnection::close));
  }

  /**
   * The driver has a time-out too, but it only says goodbye, and waits for the server to hang up.
   * So this goes ahead of the driver's handlers, and closes the socket itself.
   */
  private void closeWhenSilent(SqlConnection connection) {
    var driver = (SocketConnectionBase) ((SqlConnectionInternal) connection).unwrap();
    driver
        .socket()
        .channelHandlerContext()
        .pipeline()
        .addFirst(
            new IdleStateHandler(0, 0, silenceSeconds) {
              @Override
              protected void channelIdle(ChannelHandlerContext socket, IdleStateEvent silence) {
                var unused = socket.close();
              }
            });
  }
}
