package io.yardmaster.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Forecast;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Route;
import io.yardmaster.model.message.Topic;
import io.yardmaster.model.order.Incident;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WireTest {
  private static final ObjectMapper PLAIN = new ObjectMapper();

  /**
   * Stored logs hold such lines. A sample may be added, but never changed. Each has the lowest
   * version that will do for it.
   */
  @ParameterizedTest
  @EnumSource(Topic.class)
  void samplesAreReadAndWrittenUnchanged(Topic topic) throws IOException {
    for (String line : samples(topic)) {
      Message message = decode(line);
      assertThat(message.topic()).isEqualTo(topic);
      assertThat(Wire.isTooNew(line.getBytes(UTF_8))).isFalse();
      assertThat(Wire.record("plant", message).headers().lastHeader("checkpoint") != null)
          .isEqualTo(line.contains("\"type\":\"Checkpoint\""));
      assertThat(Wire.startsAs(message.getClass(), Wire.encode(message))).isTrue();
      assertThat(Wire.startsAs(Message.Reports.class, Wire.encode(message)))
          .isEqualTo(topic == Topic.REPORTS);
      assertThat(PLAIN.readTree(Wire.encode(message))).isEqualTo(PLAIN.readTree(line));
    }
  }

  @Test
  void everyKindOfMessageFactAndIncidentHasASample() throws IOException {
    List<String> lines = new ArrayList<>();
    for (Topic topic : Topic.values()) {
      lines.addAll(samples(topic));
    }
    assertThat(Stream.of(Message.class, Fact.class, Incident.class).flatMap(Wire::kinds))
        .allSatisfy(
            kind ->
                assertThat(String.join("", lines))
                    .containsIgnoringCase("\"type\":\"" + kind.getSimpleName() + "\""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hello                                                               | Unrecognized token
          []                                                                  | not a JSON object
          {"message":{}}                                                      | no version
          {"version":3,"message":{"type":"New"}}                              | has version 3
          {"version":1}                                                       | message
          {"version":1,"message":{}}                                          | missing type id
          {"version":1,"message":{"type":"RaiseIncident","incident":{"type":"New"}}} | New
          {"version":1,"message":{"type":"New"}}                              | New
          {"version":1,"message":{"type":"Reports","halts":[],"charges":[],"conditions":[]}}         | reports
          {"version":1,"message":{"type":"SubmitOrders","orders":[null]}}     | orders
          {"version":1,"message":{"type":"RejectOrder","reason":"late"}}      | order
          """)
  void unreadableValuesAreRefusedWithTheCause(String value, String cause) {
    assertThatThrownBy(() -> decode(value))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
    assertThat(Wire.isTooNew(value.getBytes(UTF_8))).isEqualTo(value.contains("New"));
  }

  @Test
  void aProposalWithMissingFieldsIsLeftForThePathServiceToJudge() {
    assertThat(
            decode("{\"message\":{\"type\":\"Proposal\",\"new\":1,\"routes\":[{}]},\"version\":1}"))
        .isEqualTo(new Message.Proposal(0, 0, List.of(new Route(null, 0, null))));
  }

  @Test
  void infinityComesBack() {
    Message never =
        new Message.Forecasts(0, List.of(new Forecast("o", null, Double.POSITIVE_INFINITY, null)));
    assertThat(Wire.decode(Wire.encode(never))).isEqualTo(never);
  }

  private static Message decode(String value) {
    return Wire.decode(value.getBytes(UTF_8));
  }

  private static List<String> samples(Topic topic) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String folder : List.of("/wire-1/", "/wire-2/")) {
      String name = folder + topic.name().toLowerCase(Locale.ROOT) + ".jsonl";
      try (InputStream in = WireTest.class.getResourceAsStream(name)) {
        if (in != null) {
          lines.addAll(new String(in.readAllBytes(), UTF_8).lines().toList());
        }
      }
    }
    assertThat(lines).isNotEmpty();
    return lines;
  }
}
