package io.yardmaster.inference;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * Scratch files for {@code training/examples.py}, one for each kind and shape of example. They hold
 * big-endian 16-bit integers.
 */
final class Records implements Closeable {
  private static final int STEPS_PER_UNIT = 2048;

  private final Path folder;
  private final Map<String, DataOutputStream> files = new HashMap<>();

  Records(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
  }

  /** A number from -16 to 16, as the integer that stands for it. */
  static int steps(double value) {
    return (int) Math.round(value * STEPS_PER_UNIT);
  }

  DataOutputStream file(String kind, int orders, int vehicles) throws IOException {
    String name = "%s-%d-%d.bin".formatted(kind, orders, vehicles);
    DataOutputStream out = files.get(name);
    if (out == null) {
      out =
          new DataOutputStream(
              new BufferedOutputStream(Files.newOutputStream(folder.resolve(name)), 1 << 16));
      files.put(name, out);
    }
    return out;
  }

  @Override
  public void close() throws IOException {
    for (DataOutputStream out : files.values()) {
      out.close();
    }
  }
}
