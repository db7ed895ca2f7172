package io.yardmaster.inference;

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
 * <p>Trained models depend on every number here. A change needs a new {@link Model#INPUTS_VERSION}.
 */
final class Planes {
  static final int COUNT = 37;
  static final int SIDE = 32;

  // A plane for each vehicle, each pickup and each delivery.
  private static final int VEHICLES = 0;
  private static final int PICKUPS = 10;
  private static final int DELIVERIES = 20;

  // Planes with a value in each vehicle's cell.
  private static final int SPEED = 30;
  private static final int CAPACITY = 31;
  private static final int CHARGE = 32;
  private static final int PERFORMANCE = 33;
  private static final int MAKESPAN = 34;

  // Planes with a value in each order's cells.
  private static final int ALL_PICKUPS = 35;
  private static final int ALL_DELIVERIES = 36;

  private final Tensor planes = new Tensor(COUNT, SIDE, SIDE);
  private final boolean[] occupied = new boolean[SIDE * SIDE];
  private final double left;
  private final double bottom;
  private final double cellsPerMetre;

  private Planes(List<Node> all) {
    left = all.stream().mapToDouble(Node::x).min().orElseThrow();
    bottom = all.stream().mapToDouble(Node::y).min().orElseThrow();
    double side = Math.max(Positions.spread(all, Node::x), Positions.spread(all, Node::y));
    cellsPerMetre = side > 0 ? (SIDE - 1) / side : 0;
  }

  static Tensor of(DraftingBoard board, Positions positions, Part part) {
    List<Node> all = new ArrayList<>();
    part.vehicles().forEach(vehicle -> all.add(positions.start(vehicle)));
    part.orders()
        .forEach(order -> all.addAll(List.of(positions.first(order), positions.last(order))));
    Planes drawing = new Planes(all);
    drawing.drawVehicles(board, positions, part);
    for (int slot = 0; slot < part.orders().size(); slot++) {
      int pickup = drawing.claimCell(positions.first(part.orders().get(slot)));
      int delivery = drawing.claimCell(positions.last(part.orders().get(slot)));
      drawing.set(PICKUPS + slot, pickup, 1);
      drawing.set(ALL_PICKUPS, pickup, 1);
      drawing.set(DELIVERIES + slot, delivery, 1);
      drawing.set(ALL_DELIVERIES, delivery, 1);
    }
    return drawing.planes;
  }

  private void drawVehicles(DraftingBoard board, Positions positions, Part part) {
    List<Vehicle> fleet =
        part.vehicles().stream().map(board.problem().site().vehicles()::get).toList();
    double topSpeed = fleet.stream().mapToDouble(Vehicle::speed).max().orElseThrow();
    for (int slot = 0; slot < fleet.size(); slot++) {
      Vehicle vehicle = fleet.get(slot);
      Battery battery = vehicle.battery();
      int cell = claimCell(positions.start(part.vehicles().get(slot)));
      set(VEHICLES + slot, cell, 1);
      set(SPEED, cell, vehicle.speed() / topSpeed);
      set(CAPACITY, cell, Math.min(1, vehicle.capacity() / Part.SIZE));
      set(CHARGE, cell, battery == null ? 1 : battery.charge());
      set(PERFORMANCE, cell, board.problem().shiftOf(vehicle).performance());
      set(MAKESPAN, cell, board.watchesMakespan() ? 1 : 0);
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
