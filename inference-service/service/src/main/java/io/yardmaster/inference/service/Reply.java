package io.yardmaster.inference.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.http.ProblemDocument;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.PlanJson;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** An answer, the same over HTTP and Kafka: a plan, or an RFC 9457 problem document. */
record Reply(int status, ObjectNode body) {
  static Reply of(Plan plan) {
    return new Reply(200, PlanJson.toJson(plan));
  }

  static Reply refusal(int status, String detail) {
    return new Reply(status, ProblemDocument.of(status, detail));
  }

  static Reply of(Throwable fault) {
    int status = statusOf(fault);
    return refusal(
        status,
        switch (status) {
          case 500 -> "the model failed: " + cause(fault);
          case 503 -> "the service is stopping";
          case 504 -> "there was no answer within the time limit";
          default -> String.valueOf(cause(fault).getMessage());
        });
  }

  static int statusOf(@Nullable Throwable fault) {
    if (fault == null) {
      return 200;
    }
    Throwable cause = cause(fault);
    if (cause instanceof BadInputException) {
      return 400;
    } else if (cause instanceof RejectedExecutionException) {
      return 429;
    } else if (cause instanceof CancellationException) {
      return 503;
    }
    return cause instanceof TimeoutException ? 504 : 500;
  }

  private static Throwable cause(Throwable fault) {
    return fault instanceof CompletionException && fault.getCause() != null
        ? fault.getCause()
        : fault;
  }

  Reply from(@Nullable String modelVersion) {
    return modelVersion == null
        ? this
        : new Reply(status, Json.object().put("model", modelVersion).setAll(body));
  }

  String contentType() {
    return status == 200 ? "application/json" : "application/problem+json";
  }
}
