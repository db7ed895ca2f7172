package io.yardmaster.inference;

import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves many problems with one model, and puts their passes through the network together.
 *
 * <p>A problem joins a batch between two passes, and leaves it when it is done. So a lone problem
 * waits for no company, and batches grow only under load. Thread-safe.
 */
public final class MicroBatcher implements AutoCloseable {
  /** Bounds a batch's tables of ways. A larger problem is solved alone. */
  private static final int ORDERS_PER_BATCH = 1000;

  /**
   * How much it takes on.
   *
   * @param queueSize the problems that may wait, beside those in a batch
   * @param batchSize the problems that one thread works on together
   */
  public record Sizes(int queueSize, int batchSize, int threads) {}

  private record Request(Problem problem, CompletableFuture<Plan> answer) {}

  private record Job(Request request, Decoding decoding, List<List<Tensor>> questions) {}

  private final Model model;
  private final Network network;
  private final Sizes sizes;
  private final IntConsumer onPass;
  private final Deque<Request> queue = new ArrayDeque<>();
  private final List<Thread> workers = new ArrayList<>();
  private boolean closed;

  /** {@code onPass} hears how many problems each pass has served. */
  public MicroBatcher(Model model, Sizes sizes, IntConsumer onPass) {
    this(model, model.network, sizes, onPass);
  }

  MicroBatcher(Model model, Network network, Sizes sizes, IntConsumer onPass) {
    this.model = model;
    this.network = network;
    this.sizes = sizes;
    this.onPass = onPass;
    for (int count = 0; count < sizes.threads; count++) {
      Thread worker = new Thread(this::work, "inference-" + model.architecture().label());
      worker.setDaemon(true);
      workers.add(worker);
      worker.start();
    }
  }

  /**
   * Queues a problem. Work on it stops once the caller cancels its future, or lets that time out.
   *
   * @return a future that fails with {@link RejectedExecutionException} if the queue is full
   */
  public synchronized CompletableFuture<Plan> submit(Problem problem) {
    if (closed || waiting() >= sizes.queueSize) {
      return CompletableFuture.failedFuture(
          new RejectedExecutionException(
              closed
                  ? "the service is stopping"
                  : "the queue is full, at " + sizes.queueSize + " problems"));
    }
    Request request = new Request(problem, new CompletableFuture<>());
    queue.add(request);
    notifyAll();
    return request.answer;
  }

  public synchronized int waiting() {
    queue.removeIf(request -> request.answer.isDone());
    return queue.size();
  }

  private void work() {
    List<Job> batch = new ArrayList<>();
    try {
      while (true) {
        for (Request request = next(batch); request != null; request = next(batch)) {
          Request joining = request;
          advance(request, () -> model.begin(joining.problem), batch);
        }
        batch.removeIf(job -> job.request.answer.isDone());
        batch = pass(batch);
      }
    } catch (InterruptedException stop) {
      batch.forEach(job -> job.request.answer.cancel(false));
    }
  }

  /** The next problem that fits into a batch, or null. With an empty batch it waits for one. */
  private synchronized @Nullable Request next(List<Job> batch) throws InterruptedException {
    while (!closed && waiting() == 0 && batch.isEmpty()) {
      wait();
    }
    if (closed) {
      throw new InterruptedException();
    }
    Request first = queue.peek();
    if (first == null || batch.size() >= sizes.batchSize) {
      return null;
    }
    int orders = batch.stream().mapToInt(job -> job.request.problem.orders().size()).sum();
    return batch.isEmpty() || orders + first.problem.orders().size() <= ORDERS_PER_BATCH
        ? queue.poll()
        : null;
  }

  /** Scores the questions of all jobs at once, and returns the jobs that go on. */
  private List<Job> pass(List<Job> batch) {
    List<Job> rest = new ArrayList<>();
    if (batch.isEmpty()) {
      return rest;
    }
    List<Tensor> scores;
    try {
      scores = network.score(batch.stream().flatMap(job -> job.questions.stream()).toList());
    } catch (RuntimeException | OutOfMemoryError fault) {
      // One problem must not take the others down with it.
      if (batch.size() == 1) {
        batch.get(0).request.answer.completeExceptionally(fault);
      } else {
        batch.forEach(job -> rest.addAll(pass(List.of(job))));
      }
      return rest;
    }
    onPass.accept(batch.size());
    int offset = 0;
    for (Job job : batch) {
      int from = offset;
      offset += job.questions.size();
      Supplier<Decoding> answered =
          () -> {
            job.decoding.answer(scores.subList(from, from + job.questions.size()));
            return job.decoding;
          };
      advance(job.request, answered, rest);
    }
    return rest;
  }

  /** Takes a step with a request, which then is answered, has failed, or is in the batch. */
  private static void advance(Request request, Supplier<Decoding> step, List<Job> batch) {
    try {
      Decoding decoding = step.get();
      List<List<Tensor>> questions = decoding.questions();
      if (questions.isEmpty()) {
        request.answer.complete(decoding.plan(request.answer::isDone));
      } else {
        batch.add(new Job(request, decoding, questions));
      }
    } catch (RuntimeException | OutOfMemoryError fault) {
      request.answer.completeExceptionally(fault);
    }
  }

  /** Cancels all that is unanswered. Once it returns, the model is no longer in use. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      List.copyOf(queue).forEach(request -> request.answer.cancel(false));
      notifyAll();
    }
    try {
      for (Thread worker : workers) {
        worker.join();
      }
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
    }
  }
}
