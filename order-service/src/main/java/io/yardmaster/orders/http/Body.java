package io.yardmaster.orders.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.orders.book.Refusal;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Reads a request's body, whatever content type it claims. Blocks. */
final class Body {
  static final int MAX_BYTES = 16 << 20;
  static final String TOO_LARGE =
      "the body is too large; the limit is " + (MAX_BYTES >> 20) + " MiB";

  private Body() {}

  static InputText text(@Nullable InputStream body) {
    byte[] bytes;
    try {
      bytes = body == null ? new byte[0] : body.readNBytes(MAX_BYTES + 1);
    } catch (IOException fault) {
      throw new BadInputException("the body cannot be read: " + fault.getMessage());
    }
    if (bytes.length > MAX_BYTES) {
      throw new Refusal(Refusal.Kind.TOO_LARGE, TOO_LARGE);
    }
    return InputText.decode("the body", bytes);
  }

  static JsonNode json(@Nullable InputStream body) {
    return text(body).parse(Json::parse);
  }
}
