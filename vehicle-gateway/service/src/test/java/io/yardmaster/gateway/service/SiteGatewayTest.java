package io.yardmaster.gateway.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.mqtt.MqttClientOptions;
import io.vertx.mqtt.MqttEndpoint;
import io.vertx.mqtt.MqttServer;
import io.yardmaster.gateway.BrokerUrl;
import io.yardmaster.gateway.GatewaySettings;
import io.yardmaster.gateway.vda.Dialects;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.site.Spacing;
import io.yardmaster.model.site.Vehicle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The life of a site's connection, against a stand-in for the broker. */
class SiteGatewayTest {
  private final Vertx vertx = Vertx.vertx();
  private final List<MqttEndpoint> clients = new CopyOnWriteArrayList<>();
  private final List<String> filters = new CopyOnWriteArrayList<>();
  private final List<Message> toKafka = new ArrayList<>();

  @AfterEach
  void stop() {
    vertx.close().toCompletionStage().toCompletableFuture().join();
  }

  @Test
  void eachConnectionIsUsedOnlyAfterAWriteToKafkaAndEndsWithTheEngine() {
    SiteGateway gateway = gatewayFor("hall");
    connect(gateway, 0);

    assertThat(clients.get(0).clientIdentifier()).isEqualTo("yardmaster-hall");
    assertThat(toKafka).containsExactly(new Message.Reports(List.of(), List.of()));
    assertThat(filters).isEmpty();
    gateway.advance(0, toKafka::add);
    awaitThat(() -> filters.equals(List.of("+/+/+/v1/state", "+/+/+/v1/connection")));

    clients.get(0).close();
    awaitThat(() -> gateway.nextDue() == 0);
    gateway.advance(0, toKafka::add);
    assertThat(gateway.nextDue()).isEqualTo(1);
    connect(gateway, 1);
    assertThat(toKafka).hasSize(2);

    gateway.close();
    awaitThat(() -> !clients.get(1).isConnected());
  }

  @Test
  void thatWriteIsFenced() {
    assertThat(GatewayHosting.spec(speed -> gatewayFor("hall")).isFenced()).isTrue();
  }

  @Test
  void aBrokerThatFallsSilentIsGivenUpThoughThereIsAlwaysSomethingToSend() {
    MqttLink link = linkTo(client -> client.autoKeepAlive(false).accept(), 1);
    List<MqttLink.Event> events = new ArrayList<>();
    link.open("hall");

    awaitThat(
        () -> {
          link.publish("any/order", "{}");
          events.addAll(link.takeEvents());
          return events.size() > 1;
        });

    assertThat(events).hasExactlyElementsOfTypes(MqttLink.Connected.class, MqttLink.Lost.class);
  }

  @Test
  void aSiteThatIsNotListedIsLeftAlone() {
    SiteGateway gateway = gatewayFor("another");
    gateway.advance(100, toKafka::add);

    assertThat(gateway.nextDue()).isInfinite();
    assertThat(toKafka).isEmpty();
  }

  /** Some releases of Netty take such a message for too long, and give up the connection. */
  @Test
  void aMessageMayArriveInPieces() {
    ByteBuf publish = Unpooled.wrappedBuffer(new byte[] {0x30, 7, 0, 3, 'a', '/', 'b', '{', '}'});
    EmbeddedChannel channel = new EmbeddedChannel(new MqttDecoder());
    while (publish.isReadable()) {
      channel.writeInbound(publish.readRetainedSlice(1));
    }

    assertThat(channel.<MqttMessage>readInbound().decoderResult().isSuccess()).isTrue();
  }

  private void connect(SiteGateway gateway, double now) {
    int written = toKafka.size();
    awaitThat(
        () -> {
          gateway.advance(now, toKafka::add);
          return toKafka.size() > written;
        });
  }

  private static void awaitThat(BooleanSupplier condition) {
    await().atMost(Duration.ofMinutes(2)).pollInSameThread().until(condition::getAsBoolean);
  }

  private MqttLink linkTo(Handler<MqttEndpoint> greeting, int keepAliveSeconds) {
    MqttServer broker = MqttServer.create(vertx).endpointHandler(greeting);
    int port =
        broker.listen(0, "127.0.0.1").toCompletionStage().toCompletableFuture().join().actualPort();
    MqttClientOptions options = new MqttClientOptions().setKeepAliveInterval(keepAliveSeconds);
    return new MqttLink(vertx, new BrokerUrl("127.0.0.1", port, false), options, site -> {});
  }

  private SiteGateway gatewayFor(String commanded) {
    MqttLink link = linkTo(this::accept, 30);
    SiteGateway gateway =
        new SiteGateway(new GatewaySettings(Dialects.STANDARD, 2, 40), Set.of(commanded), 1, link);
    Site site =
        new Site(
            "hall",
            Spacing.CLEAR,
            List.of(Node.at("a", 0, 0)),
            List.of(),
            List.of(Vehicle.at("v1", "a")));
    gateway.receive(
        0, new Message.Progress(1, 0, List.of(new Fact.SiteOpened(site))), toKafka::add);
    return gateway;
  }

  private void accept(MqttEndpoint client) {
    clients.add(client);
    client.subscribeHandler(
        it -> it.topicSubscriptions().forEach(one -> filters.add(one.topicName())));
    client.accept();
  }
}
