package io.yardmaster.path.state;

import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Snapshot;
import io.yardmaster.model.message.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * One vehicle's place and unfinished steps.
 *
 * <p>Four counters split its step numbers: {@code finished <= started <= released <= reserved}, and
 * at most one step is under way.
 */
public final class Itinerary {
  private final List<Entry> unfinished = new ArrayList<>();
  private long finished;
  private long started;
  private long released;
  private int node;
  private double arrivedAt = Double.NEGATIVE_INFINITY;
  private double joinedAt;
  private double reportedAt;
  private long recall;

  private static final class Entry {
    final Step step;
    final int node;
    long group;

    Entry(Step step, int node) {
      this.step = step;
      this.node = node;
    }
  }

  Itinerary(int start) {
    node = start;
  }

  Itinerary(Snapshot.VehicleEntry saved, SiteGraph graph) {
    node = graph.node(saved.node());
    arrivedAt = Objects.requireNonNullElse(saved.arrivedAt(), Double.NEGATIVE_INFINITY);
    joinedAt = saved.joinedAt();
    reportedAt = saved.reportedAt();
    finished = saved.finished();
    started = saved.started();
    released = finished;
    recall = saved.recall();
    saved.steps().forEach(step -> add(step, graph.node(step.node())));
    saved.groups().forEach(this::releaseNext);
  }

  public long finished() {
    return finished;
  }

  public long started() {
    return started;
  }

  public long released() {
    return released;
  }

  public long reserved() {
    return finished + unfinished.size();
  }

  /** The last node that the vehicle has reported reaching. */
  public int node() {
    return node;
  }

  /** When it reached {@link #node}; minus infinity at its start. */
  public double arrivedAt() {
    return arrivedAt;
  }

  /** When it was added to the site; 0 if it was there from the start. */
  public double joinedAt() {
    return joinedAt;
  }

  /** When it last started or finished a step. */
  public double reportedAt() {
    return reportedAt;
  }

  /** Where its released steps end, and so where plans for it begin. */
  public int anchor() {
    return nodeBefore(released);
  }

  /** The log entry of a recall that it has yet to answer, or 0. */
  public long recall() {
    return recall;
  }

  /** A step from {@link #finished} up to {@link #reserved}. */
  public Step step(long number) {
    return entry(number).step;
  }

  public int nodeAfter(long number) {
    return entry(number).node;
  }

  public int nodeBefore(long number) {
    return number == finished ? node : nodeAfter(number - 1);
  }

  /** Released moves that share a group above 0 start together or not at all. */
  public long group(long number) {
    return entry(number).group;
  }

  private Entry entry(long number) {
    return unfinished.get((int) (number - finished));
  }

  void add(Step step, int stepNode) {
    unfinished.add(new Entry(step, stepNode));
  }

  void dropFrom(long number) {
    unfinished.subList((int) (number - finished), unfinished.size()).clear();
  }

  boolean dropReservedStopsOf(String order) {
    return unfinished
        .subList((int) (released - finished), unfinished.size())
        .removeIf(entry -> entry.step.stop() != null && entry.step.stop().order().equals(order));
  }

  void releaseNext(long group) {
    entry(released++).group = group;
  }

  void record(Report report) {
    reportedAt = report.at();
    if (!report.finished()) {
      started++;
      return;
    }
    Entry done = unfinished.remove(0);
    finished++;
    if (done.step.moves()) {
      node = done.node;
      arrivedAt = report.at();
    }
  }

  void joinAt(double time) {
    joinedAt = time;
  }

  void recallBy(long entry) {
    recall = entry;
  }

  void haltBefore(long number) {
    recall = 0;
    if (number < released) {
      dropFrom(number);
      released = number;
    }
  }
}
