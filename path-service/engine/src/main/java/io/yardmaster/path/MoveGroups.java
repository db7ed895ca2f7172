package io.yardmaster.path;

/** Union-find over vehicles that must start together, with a number for each group of several. */
final class MoveGroups {
  private final int[] parent;
  private final int[] number;
  private int lastNumber;

  MoveGroups(int vehicles) {
    parent = new int[vehicles];
    number = new int[vehicles];
  }

  /** Numbers groups from 1 again. */
  void restart() {
    lastNumber = 0;
  }

  void separate(int vehicle) {
    parent[vehicle] = vehicle;
    number[vehicle] = 0;
  }

  void join(int one, int other) {
    int kept = root(one);
    int merged = root(other);
    if (kept != merged) {
      parent[merged] = kept;
      number[kept] = number[kept] == 0 ? ++lastNumber : number[kept];
    }
  }

  /** 0 for a vehicle that moves alone. */
  int numberOf(int vehicle) {
    return number[root(vehicle)];
  }

  private int root(int vehicle) {
    int root = vehicle;
    while (parent[root] != root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }
}
