package io.yardmaster.model.message;

import java.util.List;

/** A vehicle's steps from number {@code firstStep} on. They replace all that it had from there. */
public record Route(String vehicle, long firstStep, List<Step> steps) {}
