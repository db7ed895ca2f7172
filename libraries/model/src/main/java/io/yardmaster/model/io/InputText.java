package io.yardmaster.model.io;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Text as people save it, decoded: the one place where bytes become input. Byte-order marks are
 * gone, and every line ends in a line feed.
 *
 * @param name what messages call it
 * @param usedCodePage whether it was not Unicode, so that it was read in the given code page
 */
public record InputText(String name, String content, boolean usedCodePage) {
  /** What text that is not Unicode is taken to be, unless the user says otherwise. */
  public static final Charset WESTERN = Charset.forName("windows-1252");

  private static final Pattern XML_ENCODING =
      Pattern.compile("(?i)\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!utf)([a-z][\\w.-]*)");

  public static InputText read(Path file) {
    return read(file, WESTERN);
  }

  public static InputText read(Path file, Charset codePage) {
    try (InputStream stream = Files.newInputStream(file)) {
      boolean knownTooLarge = Files.size(file) > Limits.FILE_BYTES;
      byte[] bytes = knownTooLarge ? new byte[0] : readAll(stream, (int) Files.size(file));
      if (knownTooLarge || bytes.length > Limits.FILE_BYTES) {
        throw new BadInputException("larger than the limit of " + (Limits.FILE_BYTES >> 20) + " MB")
            .at(file.toString());
      }
      return decode(file.toString(), bytes, codePage);
    } catch (IOException fault) {
      throw FileFaults.explain(file, fault);
    }
  }

  /** With no second copy where the size is as expected. A pipe tells none. */
  private static byte[] readAll(InputStream stream, int expected) throws IOException {
    byte[] start = new byte[expected];
    int length = stream.readNBytes(start, 0, expected);
    byte[] rest = stream.readNBytes(Limits.FILE_BYTES + 1 - length);
    return length == expected && rest.length == 0
        ? start
        : ByteBuffer.allocate(length + rest.length).put(start, 0, length).put(rest).array();
  }

  public static InputText decode(String name, byte[] bytes) {
    return decode(name, bytes, WESTERN);
  }

  public static InputText decode(String name, byte[] bytes, Charset codePage) {
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw new BadInputException("a workbook or an archive, not text; save it as CSV").at(name);
    }
    if (startsWith(bytes, 0x1f, 0x8b)) {
      throw new BadInputException("compressed with gzip; unpack it first").at(name);
    }
    Charset marked = markedEncoding(bytes);
    Charset charset = marked == null ? StandardCharsets.UTF_8 : marked;
    int valid = validBytes(bytes, charset);
    boolean usedCodePage = false;
    if (valid < bytes.length
        && marked == null
        && !(codePage.equals(WESTERN) && isMostlyUtf8(bytes))) {
      Charset declared = declaredEncoding(bytes);
      usedCodePage = declared == null;
      charset = declared == null ? codePage : declared;
      valid = validBytes(bytes, charset);
    }
    String content = tidy(new String(bytes, 0, valid, charset));
    if (content.indexOf('\0') >= 0) {
      throw new BadInputException("not a text file: it holds zero bytes").at(name);
    }
    if (valid < bytes.length) {
      long line = content.chars().filter(letter -> letter == '\n').count() + 1;
      throw new BadInputException("not valid " + charset + " text; save it as UTF-8")
          .at(name + ": line " + line);
    }
    return new InputText(name, content, usedCodePage);
  }

  /** Reads the content with a parser, and adds this text's name to whatever that refuses. */
  public <T> T parse(Function<String, T> parser) {
    try {
      return parser.apply(content);
    } catch (BadInputException fault) {
      throw fault.at(name);
    }
  }

  /** By the byte-order mark, or by the zero byte of a first letter in UTF-16. */
  private static @Nullable Charset markedEncoding(byte[] bytes) {
    if (startsWith(bytes, 0xef, 0xbb, 0xbf)) {
      return StandardCharsets.UTF_8;
    }
    if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32");
    }
    if (startsWith(bytes, 0xff, 0xfe) || startsWith(bytes, 0xfe, 0xff)) {
      return StandardCharsets.UTF_16;
    }
    if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
      return bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    return null;
  }

  /** A code page would garble all other letters of a UTF-8 file with a stray byte in it. */
  private static boolean isMostlyUtf8(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    long stray = text.chars().filter(letter -> letter == '\ufffd').count();
    return text.chars().filter(letter -> letter > 0x7f).count() - stray > stray;
  }

  /** The code page that XML names. An editor that saved it in another leaves "UTF-8" standing. */
  private static @Nullable Charset declaredEncoding(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(200, bytes.length), StandardCharsets.ISO_8859_1);
    Matcher declaration = XML_ENCODING.matcher(start);
    return declaration.lookingAt() && Charset.isSupported(declaration.group(1))
        ? Charset.forName(declaration.group(1))
        : null;
  }

  /**
   * How many come before the first fault. The letters are not kept, as they take twice the room.
   */
  private static int validBytes(byte[] bytes, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer input = ByteBuffer.wrap(bytes);
    CharBuffer letters = CharBuffer.allocate(Math.min(bytes.length + 2, 1 << 13));
    while (decoder.decode(input, letters, true).isOverflow()) {
      letters.clear();
    }
    return input.position();
  }

  /** Marks also turn up inside files that were joined, and old tools end a file with Ctrl-Z. */
  private static String tidy(String text) {
    String plain =
        text.replace("\ufeff", "")
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', '\n');
    return plain.endsWith("\032") ? plain.substring(0, plain.length() - 1) : plain;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    int same = 0;
    while (same < Math.min(bytes.length, prefix.length) && bytes[same] == (byte) prefix[same]) {
      same++;
    }
    return same == prefix.length;
  }
}
