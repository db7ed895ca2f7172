package io.yardmaster.tactical.service;

import io.quarkus.runtime.annotations.RegisterForReflection;

/** What Jackson reads or writes here, for a native image. */
@RegisterForReflection(
    targets = {PlanNote.class, PlanStatus.class},
    registerFullHierarchy = true)
final class ImageTypes {}
