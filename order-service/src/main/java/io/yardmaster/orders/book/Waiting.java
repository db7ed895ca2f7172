package io.yardmaster.orders.book;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.yardmaster.model.message.Wait;
import org.jspecify.annotations.Nullable;

/**
 * Why an order or a vehicle is not getting on.
 *
 * @param reason a sentence for the operator
 * @param behindVehicle the vehicle in the way
 * @param atNode the node that has to become free
 * @param afterOrder the order that must finish first
 * @param stuck whether no way on was found, so that the site or the work has to change
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Waiting(
    String reason,
    @Nullable String behindVehicle,
    @Nullable String atNode,
    @Nullable String afterOrder,
    boolean stuck) {

  public static Waiting because(String reason) {
    return new Waiting(reason, null, null, null, false);
  }

  public static Waiting of(Wait wait) {
    return new Waiting(
        wait.reason(), wait.behindVehicle(), wait.atNode(), wait.afterOrder(), wait.stuck());
  }
}
