package io.yardmaster.system;

import com.sun.net.httpserver.HttpServer;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import io.opentelemetry.proto.trace.v1.ScopeSpans;
import io.opentelemetry.proto.trace.v1.Span;
import io.yardmaster.embedded.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;

/** Takes spans by OTLP over HTTP, on loopback. */
final class TraceCollector implements AutoCloseable {
  record Received(String service, String name, String order, String trace) {}

  private final Queue<Received> spans = new ConcurrentLinkedQueue<>();
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

  TraceCollector() throws IOException {
    server.createContext(
        "/v1/traces",
        exchange -> {
          ExportTraceServiceRequest.parseFrom(exchange.getRequestBody())
              .getResourceSpansList()
              .forEach(this::keep);
          exchange.sendResponseHeaders(200, -1);
          exchange.close();
        });
    server.start();
  }

  private void keep(ResourceSpans batch) {
    String service = attribute(batch.getResource().getAttributesList(), "service.name");
    for (ScopeSpans scope : batch.getScopeSpansList()) {
      for (Span span : scope.getSpansList()) {
        String order = attribute(span.getAttributesList(), "yardmaster.order");
        String trace = HexFormat.of().formatHex(span.getTraceId().toByteArray());
        spans.add(new Received(service, span.getName(), order, trace));
      }
    }
  }

  private static String attribute(List<KeyValue> attributes, String key) {
    return attributes.stream()
        .filter(attribute -> attribute.getKey().equals(key))
        .map(attribute -> attribute.getValue().getStringValue())
        .collect(Collectors.joining());
  }

  String endpoint() {
    return "http://" + Loopback.HOST + ":" + server.getAddress().getPort();
  }

  List<Received> of(String order) {
    return spans.stream().filter(span -> span.order().equals(order)).toList();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
