package io.yardmaster.orders.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.orders.book.Refusal;
import io.yardmaster.orders.internal.CloudEvents;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a request's body. Of its content type, only the charset counts. Blocks. */
@Singleton
final class Body {
  static final int MAX_BYTES = 16 << 20;
  static final String TOO_LARGE =
      "the body is too large; the limit is " + (MAX_BYTES >> 20) + " MiB";

  // Parsed, a body takes some twenty times its size in memory.
  private static final int SMALL_BYTES = 256 << 10;
  private static final int LARGE_AT_ONCE = 4;
  private static final String NAME = "the body";
  private static final Pattern CHARSET =
      Pattern.compile("(?i);\\s*charset\\s*=\\s*\"?([^\\s\";]+)");

  private final CurrentVertxRequest request;
  private final CloudEvents events;
  private final Places large = new Places(LARGE_AT_ONCE, "bodies above 256 KiB");

  Body(CurrentVertxRequest request, CloudEvents events) {
    this.request = request;
    this.events = events;
  }

  Submission orders(@Nullable InputStream body) {
    InputText text = text(body);
    events.checkHeaders(attribute -> request.getCurrent().request().getHeader("ce-" + attribute));
    return Submission.read(text).unwrapped(events);
  }

  InputText text(@Nullable InputStream body) {
    RoutingContext context = request.getCurrent();
    byte[] bytes = body == null ? new byte[0] : read(body, context);
    Charset declared = charsetIn(context.request().getHeader(HttpHeaders.CONTENT_TYPE));
    if (declared == null) {
      return InputText.decode(NAME, bytes);
    }
    // A byte-order mark outranks the header, and the text itself shows which way round UTF-16 is.
    boolean speaksForItself =
        hasMark(bytes) || declared.equals(UTF_8) || declared.equals(StandardCharsets.UTF_16);
    return InputText.decode(NAME, speaksForItself ? bytes : toUtf8(bytes, declared), declared);
  }

  JsonNode json(@Nullable InputStream body) {
    return text(body).parse(Json::parse);
  }

  private byte[] read(InputStream body, RoutingContext context) {
    try {
      byte[] start = body.readNBytes(SMALL_BYTES + 1);
      if (start.length <= SMALL_BYTES) {
        return start;
      }
      large.takeUntilAnswered(context);
      byte[] rest = body.readNBytes(MAX_BYTES + 1 - start.length);
      if (start.length + rest.length > MAX_BYTES) {
        throw new Refusal(Refusal.Kind.TOO_LARGE, TOO_LARGE);
      }
      return ByteBuffer.allocate(start.length + rest.length).put(start).put(rest).array();
    } catch (IOException fault) {
      throw new BadInputException("the body cannot be read: " + fault.getMessage());
    }
  }

  private static @Nullable Charset charsetIn(@Nullable String contentType) {
    Matcher parameter = CHARSET.matcher(Objects.requireNonNullElse(contentType, ""));
    try {
      return parameter.find() ? Charset.forName(parameter.group(1)) : null;
    } catch (IllegalArgumentException unknown) {
      throw new Refusal(
          Refusal.Kind.UNSUPPORTED,
          "the charset " + Quote.of(parameter.group(1)) + " is not known; send UTF-8");
    }
  }

  private static boolean hasMark(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(3, bytes.length), StandardCharsets.ISO_8859_1);
    return Stream.of("\357\273\277", "\377\376", "\376\377").anyMatch(start::startsWith);
  }

  private static byte[] toUtf8(byte[] bytes, Charset charset) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString().getBytes(UTF_8);
    } catch (CharacterCodingException fault) {
      throw new BadInputException("not valid " + charset + " text, as its Content-Type says")
          .at(NAME);
    }
  }
}
