package io.yardmaster.image;

import io.quarkus.runtime.annotations.RegisterForReflection;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Message;

/**
 * The model's types that Jackson reads or writes, with all that they hold. A native image keeps no
 * reflection that it is not told of. NativeImageIT names any type that is missing.
 */
@RegisterForReflection(
    targets = {Message.class, Fact.class, Plan.class, Objective.class},
    classNames = "io.yardmaster.messaging.Wire$Envelope",
    registerFullHierarchy = true)
final class ModelTypes {}
