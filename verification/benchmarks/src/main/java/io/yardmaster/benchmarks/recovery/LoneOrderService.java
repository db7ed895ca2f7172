package io.yardmaster.benchmarks.recovery;

import io.yardmaster.embedded.Loopback;
import io.yardmaster.model.site.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;

/** One order service with one site, its Kafka and its PostgreSQL, and no other service. */
public final class LoneOrderService implements AutoCloseable {
  private final Cluster cluster;
  private final Site site;

  public LoneOrderService(Path folder, Site layout, Map<String, String> settings)
      throws IOException, InterruptedException {
    cluster = new Cluster(folder, 1);
    // As its image runs in a pod of 2 GiB.
    cluster.addJavaOptions(
        "-XX:TieredStopAtLevel=4", "-XX:-UseSerialGC", "-XX:+UseG1GC", "-Xmx1400m");
    cluster.startServices(
        Cluster.checkout(), service -> service == Service.ORDER_SERVICE ? 1 : 0, settings);
    cluster.awaitShared(Service.ORDER_SERVICE, 0);
    site = cluster.register(layout, 1).get(0);
  }

  public Site site() {
    return site;
  }

  public String siteUrl() {
    return "http://"
        + Loopback.HOST
        + ":"
        + cluster.of(Service.ORDER_SERVICE).get(0).port()
        + "/v1/sites/"
        + site.id();
  }

  public Map<String, Object> kafka() {
    return cluster.kafka();
  }

  public Connection connect() throws SQLException {
    return cluster.connectToDatabase();
  }

  @Override
  public void close() throws IOException {
    cluster.close();
  }
}
