package io.yardmaster.inference.service;

import io.yardmaster.inference.Architecture;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns what was sent, over HTTP or Kafka, into a {@link Reply}. */
@Singleton
final class Requests {
  static final int MAX_BYTES = 16 << 20;
  static final String SOLVER = "solver";
  static final String TIME_LIMIT = "timeLimit";

  private static final double USUAL_SECONDS = 30;
  private static final Range SECONDS = new Range(0, 120);

  private final Models models;

  Requests(Models models) {
    this.models = models;
  }

  /** Reads the problem on the calling thread. The future never fails. */
  CompletableFuture<Reply> answer(byte[] problem, Function<String, @Nullable String> parameters) {
    Architecture architecture;
    try {
      architecture =
          Architecture.named(
              Objects.requireNonNullElse(parameters.apply(SOLVER), Architecture.NEURAL.label()));
    } catch (BadInputException fault) {
      return CompletableFuture.completedFuture(Reply.of(fault));
    }
    return solve(architecture, problem, parameters.apply(TIME_LIMIT))
        .exceptionally(Reply::of)
        .thenApply(reply -> reply.from(models.versionOf(architecture)));
  }

  private CompletableFuture<Reply> solve(
      Architecture architecture, byte[] text, @Nullable String timeLimit) {
    if (text.length > MAX_BYTES) {
      return CompletableFuture.completedFuture(
          Reply.refusal(413, "the problem is larger than " + (MAX_BYTES >> 20) + " MiB"));
    }
    try {
      Duration limit = Duration.ofNanos((long) (1e9 * seconds(timeLimit)));
      Problem problem = ProblemFile.read(InputText.decode("the problem", text));
      return models.solve(architecture, problem, limit).thenApply(Reply::of);
    } catch (RuntimeException fault) {
      return CompletableFuture.failedFuture(fault);
    }
  }

  private static double seconds(@Nullable String text) {
    if (text != null && !text.matches("\\d{1,20}(\\.\\d{1,20})?")) {
      throw new BadInputException(
          Quote.of(TIME_LIMIT) + " takes seconds, but found " + Quote.of(text));
    }
    return text == null
        ? USUAL_SECONDS
        : SECONDS.check(Quote.of(TIME_LIMIT), Double.parseDouble(text));
  }
}
