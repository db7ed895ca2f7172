package io.yardmaster.tactical.batch.search;

import java.util.Arrays;

/** A set of small numbers, with constant-time changes and access by position. */
public final class IntSet {
  private final int[] members;
  private final int[] positions;
  private int size;

  public IntSet(int bound) {
    members = new int[bound];
    positions = new int[bound];
    Arrays.fill(positions, -1);
  }

  public int size() {
    return size;
  }

  public int get(int position) {
    return members[position];
  }

  public boolean contains(int value) {
    return positions[value] >= 0;
  }

  public boolean add(int value) {
    if (contains(value)) {
      return false;
    }
    positions[value] = size;
    members[size++] = value;
    return true;
  }

  /** The last member takes the place of the removed one. */
  public void remove(int value) {
    int position = positions[value];
    if (position >= 0) {
      int last = members[--size];
      members[position] = last;
      positions[last] = position;
      positions[value] = -1;
    }
  }

  public int removeAt(int position) {
    int value = members[position];
    remove(value);
    return value;
  }

  public void clear() {
    while (size > 0) {
      positions[members[--size]] = -1;
    }
  }
}
