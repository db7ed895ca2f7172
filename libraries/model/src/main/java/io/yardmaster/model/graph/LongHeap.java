package io.yardmaster.model.graph;

import java.util.Arrays;

/** A binary min-heap of longs, into which searches pack a priority and an index. */
public final class LongHeap {
  private long[] keys = new long[256];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public void add(long key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, size * 2);
    }
    int place = size++;
    while (place > 0 && keys[(place - 1) >> 1] > key) {
      keys[place] = keys[(place - 1) >> 1];
      place = (place - 1) >> 1;
    }
    keys[place] = key;
  }

  public long least() {
    return keys[0];
  }

  public long removeLeast() {
    long least = keys[0];
    long last = keys[--size];
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) {
        child++;
      }
      if (keys[child] >= last) {
        break;
      }
      keys[place] = keys[child];
      place = child;
    }
    keys[place] = last;
    return least;
  }
}
