package io.yardmaster.gateway;

/** A connection to an MQTT broker. Messages may be lost, but those that arrive keep their order. */
public interface Broker {
  /** Holds until the connection ends. */
  void subscribe(String filter, int qos);

  /** At QoS 0, and not retained. */
  void publish(String topic, String payload);
}
