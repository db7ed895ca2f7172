package io.yardmaster.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class KeysTest {
  @Test
  void anyBytesComeBackAndTextStaysText() {
    SplittableRandom random = new SplittableRandom(0);
    for (int trial = 0; trial < 10_000; trial++) {
      byte[] key = new byte[random.nextInt(6)];
      random.nextBytes(key);
      assertThat(Keys.encode("topic", Keys.decode("topic", key))).isEqualTo(key);
    }
    for (String text : List.of("plant", "Süd \uD83D\uDC00", "\uFFFD")) {
      assertThat(Keys.decode("topic", text.getBytes(UTF_8))).isEqualTo(text);
      assertThat(Keys.encode("topic", text)).isEqualTo(text.getBytes(UTF_8));
    }
  }
}
