package io.yardmaster.inference;

import io.yardmaster.model.site.Vehicle;
import io.yardmaster.tactical.batch.DraftingBoard;
import io.yardmaster.tactical.batch.exact.SubsetSearch;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.stream.IntStream;

/**
 * Writes a solved problem for DeConNet to learn from. A record has the one cell that is set on each
 * plane of a thing, the values on the other planes, each order's vehicle, and what every set of
 * orders would cost each vehicle.
 */
final class PlaneExamples {
  /** In optima. It also stands for a route that breaks a rule. */
  private static final double HIGHEST_COST = 6;

  private static final int CELLS = Planes.SIDE * Planes.SIDE;

  private PlaneExamples() {}

  static void write(Records records, DraftingBoard board, SubsetSearch routes, int[] vehicleOf)
      throws IOException {
    DataOutputStream out = records.file("planes", vehicleOf.length, board.vehicleCount());
    Part whole =
        new Part(
            IntStream.range(0, board.vehicleCount()).boxed().toList(),
            IntStream.range(0, vehicleOf.length).boxed().toList());
    Positions positions = new Positions(board.problem());
    writePlanes(out, Planes.of(board, positions, whole, InputsVersion.SECOND).values);
    int[] bestSets = new int[board.vehicleCount()];
    for (int order = 0; order < vehicleOf.length; order++) {
      out.writeShort(vehicleOf[order]);
      bestSets[vehicleOf[order]] |= 1 << order;
    }
    double optimum = 0;
    for (int vehicle = 0; vehicle < bestSets.length; vehicle++) {
      double own = seconds(board, routes, vehicle, bestSets[vehicle]);
      optimum = board.watchesMakespan() ? Math.max(optimum, own) : optimum + own;
    }
    for (int vehicle = 0; vehicle < bestSets.length; vehicle++) {
      for (int set = 0; set < 1 << vehicleOf.length; set++) {
        double cost = seconds(board, routes, vehicle, set) / optimum;
        out.writeShort(Records.steps(Math.min(HIGHEST_COST, cost)));
      }
    }
  }

  private static void writePlanes(DataOutputStream out, float[] values) throws IOException {
    for (int plane = 0; plane < Planes.OF_THINGS; plane++) {
      int cell = CELLS - 1;
      while (cell >= 0 && values[plane * CELLS + cell] == 0) {
        cell--;
      }
      out.writeShort(cell);
    }
    for (int plane = Planes.OF_THINGS; plane < Planes.COUNT; plane++) {
      for (int slot = 0; slot < Part.SIZE; slot++) {
        out.writeShort(Records.steps(values[plane * CELLS + slot]));
      }
    }
  }

  private static double seconds(DraftingBoard board, SubsetSearch routes, int vehicle, int set) {
    Vehicle spec = board.problem().site().vehicles().get(vehicle);
    double speed = spec.speed() * board.problem().shiftOf(spec).speedShare();
    double seconds = routes.metres(vehicle, set) / speed;
    for (int rest = set; rest != 0 && board.watchesMakespan(); rest &= rest - 1) {
      seconds += board.workSeconds(vehicle, Integer.numberOfTrailingZeros(rest));
    }
    return seconds;
  }
}
