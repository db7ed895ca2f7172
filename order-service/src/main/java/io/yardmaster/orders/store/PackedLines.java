package io.yardmaster.orders.store;

import com.github.luben.zstd.Zstd;
import io.vertx.core.buffer.Buffer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lines of JSON as one Zstandard frame, each ended by a line feed. The lines of a row are much
 * alike, so packing them costs less than the database would spend on writing them out.
 */
final class PackedLines {
  private static final int FASTEST = 1;

  private PackedLines() {}

  static Buffer pack(List<byte[]> lines) {
    ByteBuffer text = ByteBuffer.allocate(lines.stream().mapToInt(line -> line.length + 1).sum());
    lines.forEach(line -> text.put(line).put((byte) '\n'));
    return Buffer.buffer(Zstd.compress(text.array(), FASTEST));
  }

  static List<byte[]> unpack(byte[] packed) {
    byte[] text = Zstd.decompress(packed, unpackedBytes(packed));
    List<byte[]> lines = new ArrayList<>();
    for (int start = 0, end = 0; end < text.length; end++) {
      if (text[end] == '\n') {
        lines.add(Arrays.copyOfRange(text, start, end));
        start = end + 1;
      }
    }
    return lines;
  }

  static int unpackedBytes(byte[] packed) {
    return Math.toIntExact(Zstd.getFrameContentSize(packed));
  }
}
