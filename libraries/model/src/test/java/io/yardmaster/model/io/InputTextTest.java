package io.yardmaster.model.io;

import static io.yardmaster.model.io.Samples.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputTextTest {
  private static final String CLEAN = "Büro €\nzwei\n";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void obeysAByteOrderMark(String encoding) {
    assertThat(InputText.decode("in", ("\ufeff" + CLEAN).getBytes(Charset.forName(encoding))))
        .isEqualTo(new InputText("in", CLEAN, false));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void tellsAnUnmarkedEncoding(String encoding) {
    assertThat(InputText.decode("in", CLEAN.getBytes(Charset.forName(encoding))))
        .isEqualTo(new InputText("in", CLEAN, encoding.startsWith("windows")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\r", "\r\r\n"})
  void takesAnyLineEnd(String end) {
    assertThat(Samples.text(CLEAN.replace("\n", end) + "\032").content()).isEqualTo(CLEAN);
  }

  @Test
  void takesTheCodePageThatItIsGiven() {
    Charset cyrillic = Charset.forName("windows-1251");

    assertThat(InputText.decode("in", "склад".getBytes(cyrillic), cyrillic).content())
        .isEqualTo("склад");
  }

  @Test
  void saysWhatIsNotText(@TempDir Path folder) {
    assertRefused(() -> InputText.decode("in", new byte[] {'P', 'K', 3, 4}), "save it as CSV");
    assertRefused(() -> InputText.decode("in", new byte[] {1, 2, 0, 4}), "not a text file");
    assertRefused(
        () -> InputText.decode("in", new byte[] {'a', '\n', (byte) 0x81}), "in: line 2: not valid");
    assertRefused(() -> InputText.read(folder), "a folder, not a file");
    assertRefused(() -> InputText.read(folder.resolve("absent")), "absent: no such file");
  }

  @Test
  void aStrayByteInUtf8IsNamedAndGarblesNothing() {
    byte[] bytes = "Büro\nKüche\n?".getBytes(StandardCharsets.UTF_8);
    bytes[bytes.length - 1] = (byte) 0xe9;

    Samples.assertRefused(() -> InputText.decode("in", bytes), "in: line 3: not valid UTF-8");
  }
}
