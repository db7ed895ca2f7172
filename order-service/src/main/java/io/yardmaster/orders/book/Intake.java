package io.yardmaster.orders.book;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.OrderState;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.orders.book.Refusal.Kind;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Takes new orders into a book. */
public final class Intake {
  /** An order that was taken, now or before. */
  public record Taken(String id, OrderState state, boolean repeated) {}

  private final OrderBook book;
  private final Precedence precedence;
  private final Receipt receipt;

  /** The book must have been opened with {@link #scope} of all that is to be taken. */
  public Intake(OrderBook book) {
    this.book = book;
    receipt = book.receipt();
    precedence = new Precedence(book, receipt.at());
  }

  public static Scope scope(Collection<JsonNode> orders) {
    return Scope.union(orders.stream().map(order -> Scope.linking(idOf(order), order)).toList());
  }

  /**
   * For a sender who hears the answer: an order that is refused leaves no trace.
   *
   * @throws BadInputException if it is not an order
   * @throws Refusal if its id is taken, the site could never serve it, or the site is full
   */
  public Taken take(JsonNode json) {
    return take(json, false);
  }

  private Taken take(JsonNode json, boolean recordRejection) {
    TrackedOrder known = book.find(idOf(json));
    if (known != null && !known.turnedAway) {
      // Read as it was the first time, a missing release or a timestamp gives the same seconds.
      if (!read(json, known.receipt).asksTheSameAs(known.asSubmitted())) {
        throw new Refusal(
            Kind.CONFLICT, "the site has a different order with the id " + Quote.of(known.id()));
      }
      return new Taken(known.id(), known.state, true);
    }
    Order order = read(json, receipt);
    String objection = precedence.objectionTo(order, book.layout());
    if (objection != null) {
      if (recordRejection) {
        enter(order, objection);
      }
      throw new Refusal(Kind.UNSERVABLE, objection);
    }
    book.requireRoomForOrder();
    enter(order, null);
    precedence.add(order.id(), order.after());
    book.outgoing().submit(order);
    return new Taken(order.id(), OrderState.ACCEPTED, false);
  }

  /**
   * For a sender who does not wait: an order that the site could never serve shows as rejected.
   *
   * @return why the order was not taken; null if it was
   * @throws Refusal if the site is full, so that the order should be offered again
   */
  public @Nullable String offer(JsonNode json) {
    try {
      take(json, true);
      return null;
    } catch (Refusal refusal) {
      if (refusal.kind() == Kind.BUSY) {
        throw refusal;
      }
      return refusal.getMessage();
    } catch (BadInputException fault) {
      return fault.getMessage();
    } catch (RuntimeException fault) {
      // Only reading and checking can throw, and would again: the orders behind must not wait.
      return "the order cannot be read: " + fault;
    }
  }

  /** An order that was turned away gives up its id to a corrected one, and keeps its history. */
  private void enter(Order order, @Nullable String objection) {
    TrackedOrder known = book.find(order.id());
    TrackedOrder entered = known == null ? book.add(order, receipt) : known;
    entered.order = order;
    entered.receipt = receipt;
    entered.reason = objection;
    entered.turnedAway = objection != null;
    book.move(entered, objection == null ? OrderState.ACCEPTED : OrderState.REJECTED, receipt.at());
  }

  private Order read(JsonNode json, Receipt when) {
    Order order = OrderJson.live(when::secondsAt).read(json, when.at());
    Addresses.requireOneFor("order", order.id());
    String named = OrderJson.siteOf(json);
    String site = book.layout().id();
    if (named != null && !named.equals(site)) {
      throw new BadInputException(
          "order %s is for site %s, but was sent to site %s"
              .formatted(Quote.of(order.id()), Quote.of(named), Quote.of(site)));
    }
    return order;
  }

  private static String idOf(JsonNode order) {
    return order.path("id").asText();
  }
}
