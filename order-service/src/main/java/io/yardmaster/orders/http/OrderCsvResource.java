package io.yardmaster.orders.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.ext.web.RoutingContext;
import io.yardmaster.model.internal.StopCells;
import io.yardmaster.model.io.CsvWriter;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.orders.book.OrderStatus;
import io.yardmaster.orders.book.StopStatus;
import io.yardmaster.orders.store.OrderQuery;
import io.yardmaster.orders.store.Statuses;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jspecify.annotations.Nullable;

/** A site's orders and their results, as a table for a spreadsheet. */
@Path("/v1/sites/{site}/orders.csv")
public class OrderCsvResource {
  private static final String CSV = "text/csv;charset=UTF-8";
  private static final String COLUMNS =
      "id,state,vehicle,release,pickup,delivery,visit,load,priority,"
          + "pickupAt,deliveryAt,visitAt,finishedAt,serviceTime,tardiness,eta,reason";
  private static final int PAGE = 1000;
  private static final Pattern LIST = Pattern.compile("/v1/sites/[^/]+/orders");

  private final Statuses statuses;
  private final Places exports = new Places(4, "exports");

  OrderCsvResource(Statuses statuses) {
    this.statuses = statuses;
  }

  /** Sends here whoever asks the paged list for CSV. */
  static class Negotiation {
    @ServerRequestFilter(preMatching = true)
    public void redirect(ContainerRequestContext request) {
      String accepted = request.getHeaderString(HttpHeaders.ACCEPT);
      if (accepted != null
          && accepted.startsWith("text/csv")
          && request.getMethod().equals("GET")) {
        URI uri = request.getUriInfo().getRequestUri();
        if (LIST.matcher(uri.getRawPath()).matches()) {
          String query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
          request.setRequestUri(uri.resolve(uri.getRawPath() + ".csv" + query));
        }
      }
    }
  }

  @GET
  @Produces(MediaType.WILDCARD)
  @Operation(summary = "Export all orders that match, with their results, as CSV")
  @APIResponse(responseCode = "200", content = @Content(mediaType = "text/csv"))
  public Response export(
      @RestPath String site,
      @RestQuery @Nullable String state,
      @RestQuery @Nullable String q,
      @RestQuery @Nullable String sort,
      UriInfo uri,
      RoutingContext context) {
    Parameters.requireOnly(uri, List.of("state", "q", "sort"));
    OrderQuery query = Parameters.orders(state, q, sort);
    exports.takeUntilAnswered(context);
    // Read here, since a failure inside the stream could no longer become a problem document.
    Statuses.Page first = page(site, query, 0);
    StreamingOutput table =
        stream -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
          write(site, query, first, out);
          out.flush();
        };
    return Response.ok(table, CSV)
        .header("Content-Disposition", "attachment; filename=orders.csv")
        .build();
  }

  private Statuses.Page page(String site, OrderQuery query, long cursor) {
    return statuses.page(site, query, cursor, PAGE).await().indefinitely();
  }

  private void write(String site, OrderQuery query, Statuses.Page first, Writer out)
      throws IOException {
    // Without the mark, Excel reads UTF-8 as a code page.
    out.write('\ufeff');
    CsvWriter csv = new CsvWriter(out);
    csv.row(Stream.concat(Stream.of(COLUMNS.split(",")), StopCells.COLUMNS.stream()).toArray());
    for (Statuses.Page page = first; ; page = page(site, query, Long.parseLong(page.next()))) {
      for (OrderStatus status : page.orders()) {
        writeRow(status, csv);
      }
      if (page.next() == null) {
        return;
      }
    }
  }

  private static void writeRow(OrderStatus status, CsvWriter csv) throws IOException {
    Order order = status.order();
    StopCells stops =
        new StopCells(
            order,
            status.stops().stream().map(StopStatus::node).toList(),
            status.stops().stream().map(StopStatus::startedAt).filter(Objects::nonNull).toList());
    List<@Nullable Object> row = new ArrayList<>();
    Collections.addAll(
        row,
        status.id(),
        Parameters.nameOf(status.state()),
        status.vehicle(),
        order.release(),
        stops.node(StopKind.PICKUP),
        stops.node(StopKind.DELIVERY),
        stops.node(StopKind.VISIT),
        order.load(),
        order.priority(),
        status.pickupAt(),
        status.deliveryAt(),
        status.visitAt(),
        status.finishedAt(),
        status.serviceTime(),
        status.tardiness(),
        status.eta(),
        status.reason());
    row.addAll(stops.inFull());
    csv.row(row.toArray());
  }
}
