package io.yardmaster.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.yardmaster.gateway.vda.Action;
import io.yardmaster.gateway.vda.Dialect;
import io.yardmaster.gateway.vda.Dialects;
import io.yardmaster.gateway.vda.Encoder;
import io.yardmaster.gateway.vda.Sender;
import io.yardmaster.gateway.vda.TopicFilter;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.order.StopId;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.site.Vehicle;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  /** Users' files hold such settings. A sample may be added, but never changed. */
  @Test
  void aVehiclesSettingsLieOverThoseOfItsTypeAndOfAll() throws IOException {
    Dialects dialects;
    try (InputStream in = SettingsTest.class.getResourceAsStream("/dialects-1.json")) {
      dialects = read(new String(in.readAllBytes(), UTF_8));
    }
    Dialect plain = dialects.of(Vehicle.at("v1", "a"));
    Dialect special = dialects.of(Vehicle.at("v7", "a").withType("fork"));

    assertThat(TopicFilter.of(plain.topic(), "hall", "v1").pattern()).isEqualTo("hall/v2/+/v1");
    assertThat(plain.tolerance()).isEqualTo(0.3);
    assertThat(plain.startCharging()).isNotNull();
    assertThat(special)
        .extracting(Dialect::topic, Dialect::version, Dialect::tolerance, Dialect::horizon)
        .containsExactly("uagv/v2/acme/0007", "2.0.0", 0.1, 2);
    assertThat(special.startCharging()).isNull();
    assertThat(special.thetaAt("rack")).isEqualTo(1.57);
    assertThat(special.actionAt("rack", new StopId("o1", StopKind.VISIT), 4).parameters())
        .extractingByKeys("seconds", "height")
        .map(Object::toString)
        .containsExactly("4.0", "1.2");
    assertThat(
            new Encoder(new Sender("any", "acme", "0007", "2.0.0"), special)
                .instantAction(Action.STATE_REQUEST, "1", 0, Instant.EPOCH))
        .contains("\"instantActions\"")
        .doesNotContain("\"actions\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"format": 2}                                   | has format 2
          {"all": {"horizn": 1}}                          | all: unknown field "horizn"; did you mean "horizon"?
          {"all": {"fullCharge": 80}}                     | all: "fullCharge"
          {"all": {"topic": "a/b/c/7"}}                   | needs {vehicle}
          {"all": {"topic": "a/#/{vehicle}"}}             | "topic" must be like
          {"vehicles": {"v1": {"topic": "a/b/+"}}}        | vehicles["v1"]: "topic" must be like
          {"types": {"fork": {"version": "1.1.0"}}}       | types["fork"]: version "1.1.0" is not supported
          {"types": []}                                   | "types" takes an object
          {"all": {"deviationField": "x"}}                | takes one of allowedDeviationXY
          {"all": {"actions": {"pick": "none"}}}          | did you mean "pickup"?
          {"all": {"actions": {"visit": {}}}}             | actions["visit"]: "type" is missing
          {"all": {"nodes": {"a": {"theta": 90}}}}        | nodes["a"]: "theta"
          {"all": {"nodes": {"a": {"parameters": {"k": null}}}}} | parameters["k"]: expected a value
          """)
  void aBadFileIsRefusedWithPlaceAndCause(String content, String cause) {
    assertThatThrownBy(() -> read(content))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("dialects.json")
        .hasMessageContaining(cause);
  }

  @Test
  void aBrokersPortFollowsFromItsScheme() {
    assertThat(BrokerUrl.parse("mqtt://plant")).isEqualTo(new BrokerUrl("plant", 1883, false));
    assertThat(BrokerUrl.parse("mqtts://plant/")).isEqualTo(new BrokerUrl("plant", 8883, true));
    assertThat(BrokerUrl.parse("tcp://[::1]:7")).hasToString("mqtt://[::1]:7");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "plant:1883", "http://plant", "mqtt://a:99999", "mqtt://me:secret@plant"})
  void aBadUrlIsRefusedWithoutShowingAPassword(String url) {
    assertThatThrownBy(() -> BrokerUrl.parse(url))
        .isInstanceOf(BadInputException.class)
        .hasMessageNotContaining("secret");
  }

  private static Dialects read(String content) {
    return Dialects.read(new InputText("dialects.json", content, false));
  }
}
