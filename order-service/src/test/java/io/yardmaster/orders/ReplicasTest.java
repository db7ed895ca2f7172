package io.yardmaster.orders;

import static io.yardmaster.orders.SiteClient.eventually;
import static io.yardmaster.orders.Yard.order;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.vertx.mutiny.core.Vertx;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.orders.book.FleetChanges;
import io.yardmaster.orders.book.Intake;
import io.yardmaster.orders.book.Scope;
import io.yardmaster.orders.store.Replica;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ReplicasTest extends RunningFixture {
  private static final int ORDERS = 300;

  @Inject Vertx vertx;
  @Inject Settings settings;
  @Inject LimitsConfig limits;

  /** Every order comes three ways at once: over Kafka, over HTTP, and through the other replica. */
  @Test
  void nothingIsLostOrDoubledWhileASecondReplicaComesAndGoes() throws InterruptedException {
    for (int life = 0; life < 2; life++) {
      Replica other = new Replica(vertx, settings, limits);
      try {
        for (int number = life * ORDERS / 2; number < (life + 1) * ORDERS / 2; number += 10) {
          sendThreeWays(
              IntStream.range(number, number + 10).mapToObj(n -> order("n" + n)).toList(), other);
        }
        if (life == 0) {
          yard.dispatch("o1");
        }
        runUntil(life == 0 ? 2 : 5);
        String node = life == 0 ? "dock" : "rack";
        eventually(() -> assertThat(other.fleets.vehicle(site.id, "v1").node()).isEqualTo(node));
        assertThat(site.get("/vehicles/v1").get("node").asText()).isEqualTo(node);
      } finally {
        other.stop();
      }
    }
    broker.send(record(site.id, order("last")));
    eventually(() -> assertThat(site.ids("?q=last")).hasSize(1));

    assertThat(site.get("/summary").at("/orders/accepted").asInt()).isEqualTo(ORDERS + 1);
    assertThat(site.get("/orders/o1").get("history").findValuesAsText("state"))
        .containsExactly("accepted", "assigned", "pickedUp", "delivered");
    assertThat(idsSubmittedUpTo("last")).hasSize(ORDERS + 1).doesNotHaveDuplicates();
  }

  private void sendThreeWays(List<String> orders, Replica other) {
    List<JsonNode> parsed = orders.stream().map(Json::parse).toList();
    var taken =
        other
            .books
            .change(
                site.id,
                Intake.scope(parsed),
                book -> parsed.stream().map(new Intake(book)::take).toList())
            .subscribeAsCompletionStage();
    broker.send(record(site.id, orders.get(0)));
    site.accepted("POST", "/orders", array(orders.stream()));
    taken.join();
  }

  /** As the path service counts them: a command whose serial it has seen is a repeat. */
  private List<String> idsSubmittedUpTo(String last) {
    Set<Long> serials = new HashSet<>();
    List<String> ids = new ArrayList<>();
    while (!ids.contains(last)) {
      for (Message command : broker.nextCommands(site.id, 1)) {
        if (command instanceof Message.SubmitOrders submitted && serials.add(submitted.serial())) {
          submitted.orders().forEach(order -> ids.add(order.id()));
        }
      }
    }
    return ids;
  }

  @Test
  void aVehicleThatOneReplicaAddsCanBeGivenOrdersOnTheOther() throws InterruptedException {
    Replica other = new Replica(vertx, settings, limits);
    try {
      String pinned = order("o2", "\"vehicle\": \"v3\"");
      site.send("POST", "/orders", pinned).isProblem(422, "unknown vehicle");

      other
          .books
          .change(
              site.id, Scope.NONE, book -> FleetChanges.add(book, List.of(Vehicle.at("v3", "far"))))
          .await()
          .indefinitely();

      site.accepted("POST", "/orders", pinned);
    } finally {
      other.stop();
    }
  }
}
