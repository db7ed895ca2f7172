package io.yardmaster.tactical.token;

import io.yardmaster.model.endpoints.Techniques;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Forecast;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Step;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.StopId;
import io.yardmaster.path.state.Itinerary;
import io.yardmaster.path.state.OrderRecord;
import io.yardmaster.path.state.SiteState;
import io.yardmaster.tactical.ForecastFeed;
import io.yardmaster.tactical.Strategy;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The tactical planner's part under Token Passing, whose router chooses the orders itself. It
 * assigns nothing. It forecasts what the reservation table says, and rejects what the router will
 * never take.
 */
public final class TokenWatch implements Strategy {

  private final SiteState site;
  private final Admission admission;
  private final ForecastFeed feed = new ForecastFeed();
  // Orders whose forecast can change though no path has them: new, just planned, or with
  // conditions.
  private Set<String> watched = new LinkedHashSet<>();

  public TokenWatch(SiteState site, Techniques techniques) {
    this.site = site;
    admission = new Admission(site, techniques);
  }

  @Override
  public boolean note(Fact fact) {
    if (fact instanceof Fact.OrderOpened opened) {
      watched.add(opened.order().id());
      return true;
    }
    return fact instanceof Fact.Halted
        || (fact instanceof Fact.Reserved reserved && !reserved.routes().isEmpty());
  }

  /** Expected delays are in the table's times already. */
  @Override
  public void note(Message.Outlook outlook) {}

  @Override
  public void planRound(double now, Consumer<Message> out) {
    // Rejections go first, so that the round they fall in is planned without those orders.
    catchUp(now, out);
    out.accept(new Message.Assignments(site.round().round(), List.of()));
  }

  @Override
  public void catchUp(double now, Consumer<Message> out) {
    Map<String, Forecast> current = new LinkedHashMap<>();
    for (int vehicle = 0; vehicle < site.graph().vehicleCount(); vehicle++) {
      readOrdersOf(vehicle, current);
    }
    watched.addAll(current.keySet());
    Set<String> stillWatched = new LinkedHashSet<>();
    for (String id : watched) {
      if (site.orders().isOver(id)) {
        feed.forget(id);
        continue;
      }
      OrderRecord record = site.orders().get(id);
      Order order = record.order();
      String objection =
          record.phase() == OrderRecord.Phase.OPEN ? admission.objectionTo(order, now) : null;
      Forecast planned = current.get(id);
      if (objection != null) {
        out.accept(new Message.RejectOrder(id, objection));
      } else {
        feed.tell(
            planned != null
                ? planned
                : new Forecast(id, null, null, admission.whyItWaits(order, now)));
      }
      if (planned != null || objection != null || Admission.hasConditions(order)) {
        stillWatched.add(id);
      } else {
        feed.forget(id);
      }
    }
    watched = stillWatched;
    feed.publish(now, out);
  }

  private void readOrdersOf(int vehicle, Map<String, Forecast> forecasts) {
    String id = site.graph().vehicleId(vehicle);
    for (OrderRecord load : site.orders().aboard(vehicle)) {
      forecasts.put(load.order().id(), withoutDelivery(load.order().id(), id));
    }
    Itinerary steps = site.table().of(vehicle);
    for (long number = steps.finished(); number < steps.reserved(); number++) {
      Step step = steps.step(number);
      StopId stop = step.stop();
      if (stop != null) {
        String order = stop.order();
        forecasts.put(
            order,
            stop.endsOrder()
                ? new Forecast(order, id, step.end(), null)
                : withoutDelivery(order, id));
      }
    }
  }

  private static Forecast withoutDelivery(String order, String vehicle) {
    return new Forecast(order, vehicle, null, "no path to its delivery is reserved yet");
  }
}
