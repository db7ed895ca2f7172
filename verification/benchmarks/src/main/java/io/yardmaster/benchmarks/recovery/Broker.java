package io.yardmaster.benchmarks.recovery;

import io.yardmaster.embedded.LocalKafka;
import java.io.IOException;
import java.nio.file.Path;

/** Kafka as a process of its own, so that it can be killed. */
public final class Broker {
  private Broker() {}

  /** Takes its folder, its port, and the partitions of each topic. It ends with its input. */
  public static void main(String[] args) throws IOException {
    LocalKafka.start(
        Path.of(args[0]),
        Integer.parseInt(args[1]),
        settings -> settings.setProperty("num.partitions", args[2]));
    System.in.readAllBytes();
    System.exit(0);
  }
}
