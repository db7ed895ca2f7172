package io.yardmaster.embedded;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real Kafka broker and its KRaft controller, in this process. Its folder outlives it. */
public final class LocalKafka implements AutoCloseable {
  private static final int NODE = 1;
  private static final String CONTROLLER = "CONTROLLER";

  private final KafkaRaftServer server;
  private final int port;

  private LocalKafka(KafkaRaftServer server, int port) {
    this.server = server;
    this.port = port;
  }

  /** Starts on a free port. */
  public static LocalKafka start(Path folder) throws IOException {
    return start(folder, Loopback.freePort());
  }

  /** Returns once the broker takes requests. */
  public static LocalKafka start(Path folder, int port) throws IOException {
    return start(folder, port, settings -> {});
  }

  /**
   * Lets the caller amend the broker's settings first. Brokers of one cluster share a {@code
   * cluster.id}.
   */
  public static LocalKafka start(Path folder, int port, Consumer<Properties> amendment)
      throws IOException {
    Path logs = Files.createDirectories(folder).toAbsolutePath();
    Properties settings = settings(logs, port);
    amendment.accept(settings);
    if (!Files.exists(logs.resolve("meta.properties"))) {
      format(logs, settings);
    }
    var server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
    server.startup();
    return new LocalKafka(server, port);
  }

  /** An amendment after which what the broker has confirmed survives a power cut. */
  public static void flushEachWrite(Properties settings) {
    settings.setProperty("log.flush.interval.messages", "1");
  }

  private static void format(Path logs, Properties settings) throws IOException {
    try {
      new Formatter()
          .setPrintStream(
              new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
          .setClusterId(settings.getProperty("cluster.id", Uuid.randomUuid().toString()))
          .setNodeId(Integer.parseInt(settings.getProperty("node.id")))
          .setControllerListenerName(CONTROLLER)
          .setReleaseVersion(MetadataVersion.latestProduction())
          .setMetadataLogDirectory(logs.toString())
          .addDirectory(logs.toString())
          .run();
    } catch (Exception e) {
      throw new IOException("cannot prepare " + logs + " for Kafka: " + e.getMessage(), e);
    }
  }

  private static Properties settings(Path logs, int port) {
    String broker = "PLAINTEXT://" + Loopback.HOST + ":" + port;
    String controller = Loopback.HOST + ":" + Loopback.freePort();
    Properties settings = new Properties();
    settings.setProperty("process.roles", "broker,controller");
    settings.setProperty("node.id", String.valueOf(NODE));
    settings.setProperty("log.dirs", logs.toString());
    settings.setProperty("listeners", broker + "," + CONTROLLER + "://" + controller);
    settings.setProperty("advertised.listeners", broker);
    settings.setProperty("controller.listener.names", CONTROLLER);
    settings.setProperty("controller.quorum.voters", NODE + "@" + controller);
    settings.setProperty("auto.create.topics.enable", "false");
    // There is one broker, so nothing is replicated and nobody is waited for.
    settings.setProperty("offsets.topic.replication.factor", "1");
    settings.setProperty("offsets.topic.num.partitions", "1");
    settings.setProperty("transaction.state.log.replication.factor", "1");
    settings.setProperty("transaction.state.log.min.isr", "1");
    settings.setProperty("transaction.state.log.num.partitions", "1");
    settings.setProperty("group.initial.rebalance.delay.ms", "0");
    settings.setProperty("controller.quorum.append.linger.ms", "0");
    settings.setProperty("broker.heartbeat.interval.ms", "250");
    // A transaction that follows another at once waits this long for it to be finished.
    settings.setProperty("add.partitions.to.txn.retry.backoff.ms", "1");
    settings.setProperty("add.partitions.to.txn.retry.backoff.max.ms", "5000");
    // The defaults suit a machine that does nothing else.
    settings.setProperty("num.network.threads", "2");
    settings.setProperty("num.io.threads", "2");
    settings.setProperty("background.threads", "2");
    settings.setProperty("log.cleaner.dedupe.buffer.size", String.valueOf(4 << 20));
    return settings;
  }

  public String bootstrapServers() {
    return Loopback.HOST + ":" + port;
  }

  /** The settings that a client needs. */
  public Map<String, Object> connection() {
    return Map.of("bootstrap.servers", bootstrapServers());
  }

  @Override
  public void close() {
    server.shutdown();
    server.awaitShutdown();
  }
}
