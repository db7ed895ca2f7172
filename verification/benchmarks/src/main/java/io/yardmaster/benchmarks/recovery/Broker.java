package io.yardmaster.benchmarks.recovery;

import io.yardmaster.embedded.LocalKafka;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Kafka as a process of its own, so that it can be killed. */
public final class Broker {
  private Broker() {}

  /**
   * Takes its folder, its port, the partitions of each topic, and any settings as {@code
   * name=value}. It ends with its input.
   */
  public static void main(String[] args) throws IOException {
    LocalKafka.start(
        Path.of(args[0]),
        Integer.parseInt(args[1]),
        settings -> {
          settings.setProperty("num.partitions", args[2]);
          Stream.of(args)
              .skip(3)
              .map(setting -> setting.split("=", 2))
              .forEach(setting -> settings.setProperty(setting[0], setting[1]));
        });
    System.in.readAllBytes();
    System.exit(0);
  }
}
