package io.yardmaster.host;

import io.yardmaster.messaging.Wire;
import io.yardmaster.model.message.Engine;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Topic;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An engine, and its place among the topics. Every engine is given the site's log. One that is
 * {@link AutoCloseable} is closed when its host drops it.
 *
 * @param name of its consumer group, threads and health check
 * @param inputs the other topics that it reads
 * @param ignored kinds of message on those topics that need not even be parsed for it
 * @param isFenced whether Kafka refuses what it sends once another host has taken over its site
 * @param log present if it writes the log, and so need not hear of new entries
 * @param atSpeed makes an engine for a site whose clock has this speed
 */
public record EngineSpec<E extends Engine>(
    String name,
    Set<Topic> inputs,
    Set<Class<? extends Message>> ignored,
    boolean isFenced,
    @Nullable LogLimits log,
    DoubleFunction<E> atSpeed) {

  /** An engine that follows the log and reads nothing else. */
  public static <E extends Engine> EngineSpec<E> of(String name, DoubleFunction<E> atSpeed) {
    return new EngineSpec<>(name, Set.of(), Set.of(), false, null, atSpeed);
  }

  public EngineSpec<E> reading(Topic... topics) {
    return new EngineSpec<>(name, Set.of(topics), ignored, isFenced, log, atSpeed);
  }

  public EngineSpec<E> ignoring(Set<Class<? extends Message>> kinds) {
    return new EngineSpec<>(name, inputs, kinds, isFenced, log, atSpeed);
  }

  /** A turn in which it sends something then ends only if it still owns the site. */
  public EngineSpec<E> fenced() {
    return new EngineSpec<>(name, inputs, ignored, true, log, atSpeed);
  }

  public EngineSpec<E> writingLog(LogLimits limits) {
    return new EngineSpec<>(name, inputs, ignored, true, limits, atSpeed);
  }

  public boolean writesLog() {
    return log != null;
  }

  String group() {
    return "yardmaster." + name;
  }

  boolean ignores(byte @Nullable [] value) {
    return ignored.stream().anyMatch(kind -> Wire.startsAs(kind, value));
  }
}
