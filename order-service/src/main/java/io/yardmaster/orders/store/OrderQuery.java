package io.yardmaster.orders.store;

import io.yardmaster.model.order.OrderState;
import java.util.Set;

/**
 * Which orders to list.
 *
 * @param text part of an order's id, of one of its nodes or stations, or of its vehicle, in any
 *     case; or empty
 */
public record OrderQuery(Set<OrderState> states, String text, boolean newestFirst) {}
