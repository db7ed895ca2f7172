package io.yardmaster.inference;

import io.yardmaster.model.order.Order;
import io.yardmaster.model.order.Stop;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.tactical.batch.DraftingBoard;
import java.util.ArrayList;
import java.util.List;

/**
 * The input of DeConNet: a {@link Part} drawn on 37 planes of 32 by 32 cells, with no two things in
 * one cell. The paper's text gives these counts, but not what each plane holds. That is our choice.
 *
 * <p>The last seven planes hold values. The first version draws each in its thing's cell, where no
 * weighted sum can tell whose it is. The second puts it in the cell that has its thing's number.
 *
 * <p>Trained models depend on every number here. A change needs a new {@link InputsVersion}.
 */
final class Planes {
  static final int COUNT = 37;
  static final int SIDE = 32;

  // A plane for each vehicle, each pickup and each delivery.
  private static final int VEHICLES = 0;
  private static final int PICKUPS = 10;
  private static final int DELIVERIES = 20;
  static final int OF_THINGS = 30;

  // Planes with a value for each vehicle.
  private static final int SPEED = 30;
  private static final int CAPACITY = 31;
  private static final int CHARGE = 32;
  private static final int PERFORMANCE = 33;
  private static final int MAKESPAN = 34;

  // Planes with each stop's duration, or in the first version with a 1.
  private static final int AT_PICKUPS = 35;
  private static final int AT_DELIVERIES = 36;

  /** Durations count in the time that the top speed takes to cross the picture. */
  private static final double LONGEST_STOP = 1.5;

  private final Tensor planes = new Tensor(COUNT, SIDE, SIDE);
  private final boolean[] occupied = new boolean[SIDE * SIDE];
  private final InputsVersion version;
  private final double topSpeed;
  private final double left;
  private final double bottom;
  private final double cellsPerMetre;

  private Planes(List<Node> all, InputsVersion version, double topSpeed) {
    this.version = version;
    this.topSpeed = topSpeed;
    left = all.stream().mapToDouble(Node::x).min().orElseThrow();
    bottom = all.stream().mapToDouble(Node::y).min().orElseThrow();
    double side = Math.max(Positions.spread(all, Node::x), Positions.spread(all, Node::y));
    cellsPerMetre = side > 0 ? (SIDE - 1) / side : 0;
  }

  static Tensor of(DraftingBoard board, Positions positions, Part part, InputsVersion version) {
    List<Node> all = new ArrayList<>();
    part.vehicles().forEach(vehicle -> all.add(positions.start(vehicle)));
    part.orders()
        .forEach(order -> all.addAll(List.of(positions.first(order), positions.last(order))));
    List<Vehicle> fleet =
        part.vehicles().stream().map(board.problem().site().vehicles()::get).toList();
    double topSpeed = fleet.stream().mapToDouble(Vehicle::speed).max().orElseThrow();
    Planes drawing = new Planes(all, version, topSpeed);
    for (int slot = 0; slot < fleet.size(); slot++) {
      drawing.drawVehicle(board, slot, fleet.get(slot), all.get(slot));
    }
    for (int slot = 0; slot < part.orders().size(); slot++) {
      int order = part.orders().get(slot);
      Order spec = board.problem().orders().get(order);
      drawing.drawStop(PICKUPS, AT_PICKUPS, slot, spec.firstStop(), positions.first(order));
      drawing.drawStop(DELIVERIES, AT_DELIVERIES, slot, spec.lastStop(), positions.last(order));
    }
    return drawing.planes;
  }

  private void drawVehicle(DraftingBoard board, int slot, Vehicle vehicle, Node start) {
    Battery battery = vehicle.battery();
    int cell = claimCell(start);
    set(VEHICLES + slot, cell, 1);
    int valueCell = version == InputsVersion.FIRST ? cell : slot;
    set(SPEED, valueCell, vehicle.speed() / topSpeed);
    set(CAPACITY, valueCell, Math.min(1, vehicle.capacity() / Part.SIZE));
    set(CHARGE, valueCell, battery == null ? 1 : battery.charge());
    set(PERFORMANCE, valueCell, board.problem().shiftOf(vehicle).performance());
    set(MAKESPAN, valueCell, board.watchesMakespan() ? 1 : 0);
  }

  private void drawStop(int firstPlane, int valuePlane, int slot, Stop stop, Node node) {
    int cell = claimCell(node);
    set(firstPlane + slot, cell, 1);
    if (version == InputsVersion.FIRST) {
      set(valuePlane, cell, 1);
    } else {
      double crossings = stop.duration() * topSpeed * cellsPerMetre / SIDE;
      set(valuePlane, slot, Math.min(LONGEST_STOP, crossings));
    }
  }

  /** The node's own cell, or else a free one in the smallest square around it. */
  private int claimCell(Node node) {
    int x = (int) Math.round((node.x() - left) * cellsPerMetre);
    int y = (int) Math.round((node.y() - bottom) * cellsPerMetre);
    for (int reach = 0; ; reach++) {
      for (int row = Math.max(0, y - reach); row <= Math.min(SIDE - 1, y + reach); row++) {
        for (int column = Math.max(0, x - reach);
            column <= Math.min(SIDE - 1, x + reach);
            column++) {
          if (!occupied[row * SIDE + column]) {
            occupied[row * SIDE + column] = true;
            return row * SIDE + column;
          }
        }
      }
    }
  }

  private void set(int plane, int cell, double value) {
    planes.values[plane * SIDE * SIDE + cell] = (float) value;
  }
}
