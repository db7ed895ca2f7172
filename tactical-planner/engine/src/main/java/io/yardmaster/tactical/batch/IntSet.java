package io.yardmaster.tactical.batch;

import java.util.Arrays;

/** A set of small numbers, with constant-time changes and access by position. */
final class IntSet {
  private final int[] members;
  private final int[] positions;
  private int size;

  IntSet(int bound) {
    members = new int[bound];
    positions = new int[bound];
    Arrays.fill(positions, -1);
  }

  int size() {
    return size;
  }

  int get(int position) {
    return members[position];
  }

  boolean contains(int value) {
    return positions[value] >= 0;
  }

  boolean add(int value) {
    if (contains(value)) {
      return false;
    }
    positions[value] = size;
    members[size++] = value;
    return true;
  }

  /** The last member takes the place of the removed one. */
  void remove(int value) {
    int position = positions[value];
    if (position >= 0) {
      int last = members[--size];
      members[position] = last;
      positions[last] = position;
      positions[value] = -1;
    }
  }

  int removeAt(int position) {
    int value = members[position];
    remove(value);
    return value;
  }

  void clear() {
    while (size > 0) {
      positions[members[--size]] = -1;
    }
  }
}
