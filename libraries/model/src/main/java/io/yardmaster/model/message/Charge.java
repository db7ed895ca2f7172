package io.yardmaster.model.message;

/** A reading of a vehicle's battery: its {@code level} is from 0 for flat to 1 for full. */
public record Charge(String vehicle, double level, double at) {}
