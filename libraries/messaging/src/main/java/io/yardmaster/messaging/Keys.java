package io.yardmaster.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keys as strings, without loss, so that a reply or a dead letter has the very key that was sent.
 *
 * <p>A key that is not UTF-8 becomes one lone low surrogate for each byte. No text decodes to
 * those.
 */
final class Keys {
  private Keys() {}

  static @Nullable String decode(String topic, byte @Nullable [] bytes) {
    if (bytes == null) {
      return null;
    }
    String text = new String(bytes, UTF_8);
    if (Arrays.equals(text.getBytes(UTF_8), bytes)) {
      return text;
    }
    StringBuilder escaped = new StringBuilder(bytes.length);
    for (byte each : bytes) {
      escaped.append((char) (Character.MIN_LOW_SURROGATE + Byte.toUnsignedInt(each)));
    }
    return escaped.toString();
  }

  static byte @Nullable [] encode(String topic, @Nullable String key) {
    if (key == null) {
      return null;
    }
    if (!key.chars().allMatch(each -> (each & ~0xFF) == Character.MIN_LOW_SURROGATE)) {
      return key.getBytes(UTF_8);
    }
    byte[] bytes = new byte[key.length()];
    for (int index = 0; index < bytes.length; index++) {
      bytes[index] = (byte) key.charAt(index);
    }
    return bytes;
  }
}
