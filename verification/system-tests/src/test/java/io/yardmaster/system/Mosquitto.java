package io.yardmaster.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.embedded.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A real MQTT broker on loopback, with an open port and one that wants TLS and a password. */
final class Mosquitto implements AutoCloseable {
  private static final String USER = "gateway";
  private static final String PASSWORD = "test-only";

  private final Path folder;
  private final int port = Loopback.probe(0);
  private final int tlsPort = Loopback.probe(0);
  private Application process;

  Mosquitto(Path folder) throws IOException {
    this.folder = folder;
    List<String> request = new ArrayList<>(List.of("openssl req -x509 -nodes -days 1".split(" ")));
    request.addAll(List.of("-subj", "/CN=broker", "-addext", "subjectAltName=IP:" + Loopback.HOST));
    request.addAll(List.of("-newkey", "rsa:2048", "-keyout", file("key"), "-out", file("cert")));
    complete(request);
    complete(List.of("mosquitto_passwd", "-b", "-c", file("users"), USER, PASSWORD));
    List<String> settings =
        List.of(
            "user " + System.getProperty("user.name"),
            "per_listener_settings true",
            "set_tcp_nodelay true",
            "listener " + port + " " + Loopback.HOST,
            "allow_anonymous true",
            "listener " + tlsPort + " " + Loopback.HOST,
            "password_file " + file("users"),
            "certfile " + file("cert"),
            "keyfile " + file("key"));
    Files.write(Path.of(file("conf")), settings);
    start();
  }

  private static void complete(List<String> command) throws IOException {
    try (Application tool = Application.run(command.get(0), command)) {
      assertThat(tool.exitStatus()).as(tool::output).isZero();
    }
  }

  private String file(String kind) {
    return folder.resolve("mosquitto." + kind).toString();
  }

  String url() {
    return "mqtt://" + Loopback.HOST + ":" + port;
  }

  /** What a gateway needs for the guarded port. */
  Map<String, String> guardedSettings() {
    return Map.of(
        "yardmaster.gateway.mqtt.url",
        "mqtts://" + Loopback.HOST + ":" + tlsPort,
        "yardmaster.gateway.mqtt.username",
        USER,
        "yardmaster.gateway.mqtt.password",
        PASSWORD,
        "quarkus.tls.mqtt.trust-store.pem.certs",
        file("cert"));
  }

  void start() throws IOException {
    // Debian keeps it off the path of ordinary users.
    Path debian = Path.of("/usr/sbin/mosquitto");
    String program = Files.exists(debian) ? debian.toString() : "mosquitto";
    process = Application.run("mosquitto", List.of(program, "-c", file("conf")));
    process.patiently().until(() -> process.output().contains(" running"));
  }

  void kill() {
    process.kill();
  }

  @Override
  public void close() {
    process.close();
  }
}
