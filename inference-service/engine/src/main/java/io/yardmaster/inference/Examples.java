package io.yardmaster.inference;

import static java.util.Objects.requireNonNull;

import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.tactical.batch.Draft;
import io.yardmaster.tactical.batch.DraftingBoard;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Writes solved problems as the networks' inputs with the right answers, so that the code that
 * makes inputs for training is the code that makes them in use.
 *
 * <p>These are scratch files for {@code training/examples.py}: records of big-endian 16-bit
 * integers, in which an input counts in steps of 1/2048, and an answer of -1 is none.
 */
final class Examples implements Closeable {
  private static final int STEPS_PER_UNIT = 2048;

  /** Six cells for each vehicle, and four for each order. */
  private static final int MOST_CELLS = 10 * Part.SIZE;

  private final Path folder;
  private final Map<String, DataOutputStream> files = new HashMap<>();

  Examples(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
  }

  /** The plan must serve every order. */
  void add(Problem problem, Plan plan, SplittableRandom random) throws IOException {
    List<String> fleet = problem.site().vehicles().stream().map(Vehicle::id).toList();
    Map<String, Integer> byId = new HashMap<>();
    for (Plan.VehicleRoute route : plan.routes()) {
      route.stops().forEach(stop -> byId.put(stop.order(), fleet.indexOf(route.vehicle())));
    }
    int[] vehicleOf =
        problem.orders().stream().mapToInt(order -> requireNonNull(byId.get(order.id()))).toArray();
    DraftingBoard board = new DraftingBoard(problem);
    addWindows(board, vehicleOf, random);
    if (fleet.size() <= Part.SIZE && vehicleOf.length <= Part.SIZE) {
      // An exact answer is dear, and a second way through it is cheap.
      addWindows(board, vehicleOf, random);
      addPlanes(board, vehicleOf);
    }
  }

  /** Builds the plan in a random sequence, and writes each window on the way. */
  private void addWindows(DraftingBoard board, int[] vehicleOf, SplittableRandom random)
      throws IOException {
    Yardsticks yardsticks = new Yardsticks(board);
    PairFeatures features = new PairFeatures(board, yardsticks);
    Draft draft = board.empty();
    while (draft != null) {
      Window window = new Window(board, yardsticks, draft, new BitSet());
      // The last order goes where it is best, which teaches next to nothing.
      if (window.orders.length < 2) {
        return;
      }
      write(window, features.of(window), vehicleOf);
      int steps = window.openOrders > Window.MAX_ORDERS ? PairDecoding.ORDERS_PER_PASS : 1;
      for (int row :
          random
              .ints(0, window.orders.length)
              .distinct()
              .limit(Math.min(steps, window.orders.length))
              .toArray()) {
        draft =
            draft == null ? null : draft.with(vehicleOf[window.orders[row]], window.orders[row]);
      }
    }
  }

  /** A record has the pairs, the links, and for each order its vehicle's column. */
  private void write(Window window, List<Tensor> inputs, int[] vehicleOf) throws IOException {
    DataOutputStream out =
        file("pairs-%d-%d.bin".formatted(window.orders.length, window.vehicles.length));
    for (Tensor input : inputs) {
      for (float value : input.values) {
        out.writeShort(Math.round(value * STEPS_PER_UNIT));
      }
    }
    List<Integer> columns = Arrays.stream(window.vehicles).boxed().toList();
    for (int order : window.orders) {
      boolean fits = Double.isFinite(window.draft.price(vehicleOf[order], order));
      out.writeShort(fits ? columns.indexOf(vehicleOf[order]) : -1);
    }
  }

  /** A record has the plane, cell and value of all that is drawn, then each order's vehicle. */
  private void addPlanes(DraftingBoard board, int[] vehicleOf) throws IOException {
    Part whole =
        new Part(
            IntStream.range(0, board.vehicleCount()).boxed().toList(),
            IntStream.range(0, vehicleOf.length).boxed().toList());
    float[] values = Planes.of(board, new Positions(board.problem()), whole).values;
    DataOutputStream out = file("planes.bin");
    int cells = 0;
    for (int index = 0; index < values.length; index++) {
      if (values[index] != 0) {
        out.writeShort(index / (Planes.SIDE * Planes.SIDE));
        out.writeShort(index % (Planes.SIDE * Planes.SIDE));
        out.writeShort(Math.round(values[index] * STEPS_PER_UNIT));
        cells++;
      }
    }
    out.write(new byte[3 * Short.BYTES * (MOST_CELLS - cells)]);
    for (int order = 0; order < Part.SIZE; order++) {
      out.writeShort(order < vehicleOf.length ? vehicleOf[order] : -1);
    }
  }

  private DataOutputStream file(String name) throws IOException {
    DataOutputStream out = files.get(name);
    if (out == null) {
      out =
          new DataOutputStream(
              new BufferedOutputStream(Files.newOutputStream(folder.resolve(name)), 1 << 16));
      files.put(name, out);
    }
    return out;
  }

  @Override
  public void close() throws IOException {
    for (DataOutputStream out : files.values()) {
      out.close();
    }
  }
}
