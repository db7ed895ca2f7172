package io.yardmaster.model.internal;

import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.validation.Quote;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a table of results says about an order's stops.
 *
 * @param nodes where each stop was served, or else what the order names
 * @param starts of the stops that have started
 */
public record StopCells(Order order, List<String> nodes, List<Double> starts) {
  /** The headings of {@link #inFull}. */
  public static final List<String> COLUMNS = List.of("stops", "stopsAt", "metadata");

  private static final String BETWEEN = " | ";

  /** The cell of the column {@code pickup}, {@code delivery} or {@code visit}. */
  public @Nullable String node(StopKind column) {
    return ShortForm.pick(column, order, nodes).orElse(null);
  }

  /** The first two are empty for an order in the short form, which has columns of its own. */
  public List<String> inFull() {
    String metadata = order.metadata().isEmpty() ? "" : metadataAsJson();
    if (order.listedStops().isEmpty()) {
      return List.of("", "", metadata);
    }
    return List.of(
        IntStream.range(0, nodes.size())
            .mapToObj(index -> order.stops().get(index).kind().label() + " " + nodes.get(index))
            .collect(Collectors.joining(BETWEEN)),
        starts.stream().map(Quote::number).collect(Collectors.joining(BETWEEN)),
        metadata);
  }

  private String metadataAsJson() {
    return JsonText.escapeLoneSurrogates(OrderJson.toJson(order).get("metadata").toString());
  }
}
