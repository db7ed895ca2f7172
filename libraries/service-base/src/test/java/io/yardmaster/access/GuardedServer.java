package io.yardmaster.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.ext.web.Router;
import io.yardmaster.access.internal.CallerName;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A server on loopback whose routes all answer 200, behind a guard with the given settings. */
final class GuardedServer implements AutoCloseable {
  record Answer(int status, String text) {}

  private final Vertx vertx;
  private final int port;

  GuardedServer(Map<String, String> settings) {
    Guard guard = guard("prod", settings);
    vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
    Router router = Router.router(vertx);
    router.route().handler(guard);
    router
        .get("/events")
        .handler(
            context ->
                context
                    .response()
                    .setChunked(true)
                    .putHeader("Content-Type", "text/event-stream")
                    .write("data: first\n\n"));
    router.get("/name").handler(context -> context.end("name: " + CallerName.of(context)));
    router.route().handler(context -> context.end("reached"));
    port =
        vertx
            .createHttpServer()
            .requestHandler(router)
            .listen(0, "127.0.0.1")
            .toCompletionStage()
            .toCompletableFuture()
            .join()
            .actualPort();
  }

  static Guard guard(String profile, Map<String, String> settings) {
    SmallRyeConfig config =
        new SmallRyeConfigBuilder()
            .addDefaultInterceptors()
            .withProfile(profile)
            .withDefaultValue("quarkus.http.host", "127.0.0.1")
            .withSources(new io.smallrye.config.PropertiesConfigSource(settings, "test", 500))
            .withMapping(OidcConfig.class)
            .build();
    return AccessControl.guard(config, config.getConfigMapping(OidcConfig.class));
  }

  Answer as(String secret, String request) throws IOException {
    return send(request, "Authorization: Bearer " + secret);
  }

  /** Writes the request by hand, since HTTP clients tidy paths and choose the host header. */
  Answer send(String request, String... headers) throws IOException {
    List<String> lines = new ArrayList<>(List.of(request + " HTTP/1.1", "Connection: close"));
    lines.addAll(List.of(headers));
    if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
      lines.add("Host: localhost:8080");
    }
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(60_000);
      socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(UTF_8));
      String text = new String(socket.getInputStream().readAllBytes(), UTF_8);
      return new Answer(Integer.parseInt(text.substring(9, 12)), text);
    }
  }

  @Override
  public void close() {
    vertx.close().toCompletionStage().toCompletableFuture().join();
  }
}
