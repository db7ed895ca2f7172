package io.yardmaster.model.message;

import org.jspecify.annotations.Nullable;

/**
 * Whether a real vehicle can work. The path service takes a trouble for a breakdown, and its end
 * for the repair.
 *
 * @param trouble a sentence for the operator; absent once all is well
 */
public record Condition(String vehicle, @Nullable String trouble) {}
