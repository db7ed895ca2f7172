package io.yardmaster.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.yardmaster.model.io.Json;
import org.jspecify.annotations.Nullable;

/** An error, as RFC 9457 describes it. */
public final class ProblemDocument {
  public static final String MEDIA_TYPE = "application/problem+json";

  private ProblemDocument() {}

  public static ObjectNode of(int status, @Nullable String detail) {
    String title = HttpResponseStatus.valueOf(status).reasonPhrase();
    return Json.object()
        .put("type", "about:blank")
        .put("title", title)
        .put("status", status)
        .put("detail", detail == null ? title : detail);
  }
}
