package io.yardmaster.inference;

import io.yardmaster.inference.internal.FinalSearch;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.tactical.batch.Draft;
import io.yardmaster.tactical.batch.DraftingBoard;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * Decodes {@code neural}: gives the order that the network is surest of to a vehicle, and asks
 * again. Only pairs that keep every rule are on offer. A {@link FinalSearch} follows.
 *
 * <p>While more orders are open than a {@link Window} holds, a pass decides several. For the last
 * of them it follows a beam: the few sequences of decisions that the network finds likeliest.
 */
final class PairDecoding implements Decoding {
  private static final int ORDERS_PER_PASS = 4;

  /** With more orders open than this, a pass decides twice as many. The last matter most. */
  private static final int MANY_ORDERS = 100;

  private static final int BEAM = 8;

  /** Large windows get a narrower beam, with no more pairs than this in all. */
  private static final int BEAM_PAIRS = 2 * Window.MAX_ORDERS * Window.MAX_VEHICLES;

  /** A decoding leaves the beam once it is this much less likely than the leader. */
  private static final double LEAST_ODDS = Math.log(0.01);

  private record Hypothesis(Window window, double logChance) {}

  private record Choice(Window window, int order, int vehicle, double logChance) {}

  private record Branch(List<Choice> sure, Choice last) {}

  private static final Comparator<Choice> LIKELIEST =
      Comparator.comparingDouble(choice -> -choice.logChance);

  private final DraftingBoard board;
  private final Yardsticks yardsticks;
  private final PairFeatures features;
  private final List<Draft> finished = new ArrayList<>();
  private List<Hypothesis> beam = new ArrayList<>();

  PairDecoding(DraftingBoard board) {
    this.board = board;
    yardsticks = new Yardsticks(board);
    features = new PairFeatures(board, yardsticks);
    follow(board.empty(), new BitSet(), 0);
  }

  static int ordersPerPass(Window window) {
    if (window.openOrders <= Window.MAX_ORDERS) {
      return 1;
    }
    return window.openOrders > MANY_ORDERS ? 2 * ORDERS_PER_PASS : ORDERS_PER_PASS;
  }

  @Override
  public List<List<Tensor>> questions() {
    return beam.stream().map(hypothesis -> features.of(hypothesis.window)).toList();
  }

  @Override
  public void answer(List<Tensor> scores) {
    List<Hypothesis> asked = beam;
    beam = new ArrayList<>();
    Window leader = asked.get(0).window;
    if (leader.openOrders > Window.MAX_ORDERS) {
      decideSeveral(asked.get(0), scores.get(0));
      return;
    }
    List<Branch> branches = new ArrayList<>();
    for (int index = 0; index < asked.size(); index++) {
      branches.addAll(branches(asked.get(index), scores.get(index)));
    }
    branches.sort(Comparator.comparing(Branch::last, LIKELIEST));
    int width = Math.min(BEAM, BEAM_PAIRS / (leader.orders.length * leader.vehicles.length));
    for (Branch branch : branches.subList(0, Math.min(width, branches.size()))) {
      if (branch.last.logChance >= branches.get(0).last.logChance + LEAST_ODDS) {
        Draft draft = branch.last.window.draft;
        BitSet givenUp = (BitSet) branch.last.window.givenUp.clone();
        for (Choice choice : branch.sure) {
          draft = take(draft, choice, givenUp);
        }
        follow(take(draft, branch.last, givenUp), givenUp, branch.last.logChance);
      }
    }
  }

  /** Decides the orders that have one likely vehicle, and branches on the surest of the others. */
  private static List<Branch> branches(Hypothesis hypothesis, Tensor scores) {
    List<List<Choice>> orders = bySureness(hypothesis, scores);
    List<Choice> sure = new ArrayList<>();
    while (sure.size() < orders.size() - 1 && orders.get(sure.size()).size() == 1) {
      sure.add(orders.get(sure.size()).get(0));
    }
    return orders.get(sure.size()).stream().map(choice -> new Branch(sure, choice)).toList();
  }

  /** A vehicle takes one order a pass at most, since that outdates its other scores. */
  private void decideSeveral(Hypothesis hypothesis, Tensor scores) {
    Draft draft = hypothesis.window.draft;
    BitSet givenUp = (BitSet) hypothesis.window.givenUp.clone();
    Set<Integer> busy = new HashSet<>();
    for (List<Choice> choices : bySureness(hypothesis, scores)) {
      if (busy.size() < ordersPerPass(hypothesis.window) && busy.add(choices.get(0).vehicle)) {
        draft = take(draft, choices.get(0), givenUp);
      }
    }
    follow(draft, givenUp, 0);
  }

  /** A place may be gone since it was priced. Then any other vehicle will do. */
  private Draft take(Draft draft, Choice choice, BitSet givenUp) {
    Draft longer = draft.with(choice.vehicle, choice.order);
    for (int vehicle = 0; longer == null && vehicle < board.vehicleCount(); vehicle++) {
      longer = draft.with(vehicle, choice.order);
    }
    givenUp.set(choice.order, longer == null);
    return longer == null ? draft : longer;
  }

  private void follow(Draft draft, BitSet givenUp, double logChance) {
    Window window = new Window(board, yardsticks, draft, givenUp);
    if (window.orders.length == 0) {
      finished.add(draft);
    } else {
      beam.add(new Hypothesis(window, logChance));
    }
  }

  /** For each order its choices, likeliest first; and first the order whose best is likeliest. */
  private static List<List<Choice>> bySureness(Hypothesis hypothesis, Tensor scores) {
    List<List<Choice>> orders = new ArrayList<>();
    for (int row = 0; row < hypothesis.window.orders.length; row++) {
      orders.add(choices(hypothesis, scores, row));
    }
    orders.sort(Comparator.comparing(choices -> choices.get(0), LIKELIEST));
    return orders;
  }

  /** The softmax over the vehicles that have a place for an order, without the hopeless ones. */
  private static List<Choice> choices(Hypothesis hypothesis, Tensor scores, int row) {
    Window window = hypothesis.window;
    int order = window.orders[row];
    double[] logits = new double[window.vehicles.length];
    double top = Double.NEGATIVE_INFINITY;
    for (int column = 0; column < logits.length; column++) {
      boolean fits = Double.isFinite(window.draft.price(window.vehicles[column], order));
      logits[column] = fits ? scores.get(row, column) : Double.NEGATIVE_INFINITY;
      top = Math.max(top, logits[column]);
    }
    double sum = 0;
    for (double logit : logits) {
      sum += logit - top >= LEAST_ODDS ? Math.exp(logit - top) : 0;
    }
    double logChanceOfTop = hypothesis.logChance - Math.log(sum);
    List<Choice> choices = new ArrayList<>();
    for (int column = 0; column < logits.length; column++) {
      if (logits[column] - top >= LEAST_ODDS) {
        double logChance = logChanceOfTop + (logits[column] - top);
        choices.add(new Choice(window, order, window.vehicles[column], logChance));
      }
    }
    choices.sort(LIKELIEST);
    return choices;
  }

  @Override
  public Plan networksPlan() {
    return board.finish(drafts());
  }

  @Override
  public Plan plan(BooleanSupplier stop) {
    return FinalSearch.run(board, drafts(), stop);
  }

  private List<Draft> drafts() {
    List<Draft> drafts = new ArrayList<>(finished);
    beam.forEach(hypothesis -> drafts.add(hypothesis.window.draft));
    return drafts;
  }
}
