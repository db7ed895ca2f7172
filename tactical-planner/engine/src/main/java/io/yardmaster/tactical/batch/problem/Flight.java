package io.yardmaster.tactical.batch.problem;

/** An assistant's trip to an order's last stop, between two positions of its vehicle's route. */
public record Flight(int order, int from, int to) {}
