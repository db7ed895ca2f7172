package io.yardmaster.model.message;

/**
 * A vehicle's answer to a recall: it will not start step {@code nextStep} or any after it.
 *
 * @param recall the sequence number of the log entry that recalled it
 */
public record Halt(String vehicle, long recall, long nextStep) {}
