package io.yardmaster.access;

import io.quarkus.vertx.http.HttpServerOptionsCustomizer;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Map;

/**
 * Refuses a request whose address or headers cannot be read. The server and its router would refuse
 * it too, but without saying why. So the server reads on past its limits, and they are applied
 * here.
 */
@Singleton
final class RequestForm implements HttpServerOptionsCustomizer {
  private static final int MOST_READ_BYTES = 1 << 20;
  // Just ahead of the guard, which reads the path.
  private static final int PRIORITY = 1001;

  private final int longestAddress;
  private final long mostHeaderBytes;

  RequestForm(VertxHttpConfig http) {
    longestAddress = http.limits().maxInitialLineLength();
    mostHeaderBytes = http.limits().maxHeaderSize().asLongValue();
  }

  @Override
  public void customizeHttpServer(HttpServerOptions options) {
    options.setMaxInitialLineLength(Math.max(options.getMaxInitialLineLength(), MOST_READ_BYTES));
    options.setMaxHeaderSize(Math.max(options.getMaxHeaderSize(), MOST_READ_BYTES));
  }

  @Override
  public void customizeHttpsServer(HttpServerOptions options) {
    customizeHttpServer(options);
  }

  void install(@Observes Filters filters) {
    filters.register(this::check, PRIORITY);
  }

  private void check(RoutingContext context) {
    String address = context.request().uri();
    long headerBytes = 0;
    for (Map.Entry<String, String> header : context.request().headers()) {
      headerBytes += header.getKey().length() + header.getValue().length();
    }
    if (address.length() > longestAddress) {
      Guard.refuse(
          context,
          414,
          "the path and query have %d characters; the limit is %d"
              .formatted(address.length(), longestAddress));
    } else if (headerBytes > mostHeaderBytes) {
      Guard.refuse(
          context,
          431,
          "the headers have %d bytes; the limit is %d".formatted(headerBytes, mostHeaderBytes));
    } else {
      checkSyntax(address, context);
    }
  }

  private static void checkSyntax(String address, RoutingContext context) {
    try {
      var unused = new URI(address);
    } catch (URISyntaxException fault) {
      Guard.refuse(
          context,
          400,
          "the address is malformed at character %d (%s); encode it, as %%25 for a percent sign"
              .formatted(fault.getIndex() + 1, fault.getReason().toLowerCase(Locale.ROOT)));
      return;
    }
    context.next();
  }
}
