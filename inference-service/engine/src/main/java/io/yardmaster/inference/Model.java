package io.yardmaster.inference;

import static java.util.Objects.requireNonNull;

import ai.onnxruntime.OrtException;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.Sha256;
import io.yardmaster.model.batch.Objective;
import io.yardmaster.model.batch.Plan;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.generate.OpenField;
import io.yardmaster.model.io.FileFaults;
import io.yardmaster.model.validation.Quote;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A trained network that has been loaded and checked. Thread-safe. */
public final class Model implements AutoCloseable {
  private static final int MAX_BYTES = 256 << 20;

  private final Architecture architecture;
  private final Provider provider;
  private final String version;
  private final InputsVersion inputsVersion;
  final OnnxNetwork network;

  private Model(Architecture architecture, byte[] file, Provider provider) {
    this.architecture = architecture;
    this.provider = provider;
    version = architecture.label() + "-" + Sha256.of(file).substring(0, 12);
    try {
      network = new OnnxNetwork(file, architecture.inputs, provider);
    } catch (OrtException fault) {
      throw new ModelFault(fault);
    }
    try {
      inputsVersion = statedInputsVersion();
    } catch (ModelFault fault) {
      network.close();
      throw fault;
    }
  }

  /**
   * Loads a model, and tries it on some problems.
   *
   * @param file if absent, the model that ships with Yardmaster
   * @throws BadInputException if it is no working model of this architecture, on this provider
   */
  public static Model load(Architecture architecture, @Nullable Path file, Provider provider) {
    byte[] bytes = file == null ? shipped(architecture) : read(file);
    try {
      Model model = new Model(architecture, bytes, provider);
      try {
        model.check();
      } catch (ModelFault fault) {
        model.close();
        throw fault;
      }
      return model;
    } catch (ModelFault fault) {
      throw new BadInputException(
              "it is no working model for %s on %s: %s"
                  .formatted(
                      architecture.label(),
                      provider.label(),
                      Quote.printable(String.valueOf(fault.getMessage()))))
          .at(file == null ? "the shipped model" : file.toString());
    } catch (UnsatisfiedLinkError | NoClassDefFoundError | ExceptionInInitializerError fault) {
      throw new BadInputException("ONNX Runtime cannot be loaded on this machine: " + fault);
    }
  }

  private void check() {
    try {
      solve(OpenField.of(3, 4, 0, 0).problem(Objective.MAKESPAN));
      solve(OpenField.of(Part.SIZE, Part.SIZE + 1, 0, 0).problem(Objective.TIME));
    } catch (IndexOutOfBoundsException fault) {
      throw new ModelFault("it gives too few scores");
    }
  }

  private InputsVersion statedInputsVersion() {
    requireMetadata("yardmaster.architecture", List.of(architecture.label()));
    List<InputsVersion> known = architecture.inputsVersions();
    List<String> labels = known.stream().map(each -> each.label).toList();
    return known.get(labels.indexOf(requireMetadata("yardmaster.inputs", labels)));
  }

  private String requireMetadata(String key, List<String> allowed) {
    try {
      String found = network.metadata().get(key);
      if (found == null || !allowed.contains(found)) {
        throw new ModelFault(
            "its metadata %s must be %s, but is %s"
                .formatted(
                    key,
                    String.join(" or ", allowed.stream().map(Quote::of).toList()),
                    found == null ? "missing" : Quote.of(found)));
      }
      return found;
    } catch (OrtException fault) {
      throw new ModelFault(fault);
    }
  }

  private static byte[] shipped(Architecture architecture) {
    try (InputStream in = Model.class.getResourceAsStream(architecture.label() + ".onnx")) {
      return requireNonNull(in, "the build lacks a shipped model").readAllBytes();
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private static byte[] read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadInputException("a model may take " + (MAX_BYTES >> 20) + " MiB at most")
            .at(file.toString());
      }
      return bytes;
    } catch (IOException fault) {
      throw FileFaults.explain(file, fault);
    }
  }

  public Architecture architecture() {
    return architecture;
  }

  public Provider provider() {
    return provider;
  }

  /** The architecture's name, and the first twelve digits of the file's SHA-256. */
  public String version() {
    return version;
  }

  public Plan solve(Problem problem) {
    return solve(problem, () -> false);
  }

  /** Once told to stop, it leaves out the orders that it has not decided yet. */
  public Plan solve(Problem problem, BooleanSupplier stop) {
    return decode(problem, stop).plan(stop);
  }

  /**
   * The plan in which each order has the vehicle that the network gave it. For {@code neural} that
   * is {@link #solve} without its final search, and for {@code deconnet} the same as that.
   */
  public Plan solveWithoutSearch(Problem problem) {
    return decode(problem, () -> false).networksPlan();
  }

  Decoding begin(Problem problem) {
    return architecture.begin(problem, inputsVersion);
  }

  private Decoding decode(Problem problem, BooleanSupplier stop) {
    Decoding decoding = begin(problem);
    for (List<List<Tensor>> questions = decoding.questions();
        !questions.isEmpty() && !stop.getAsBoolean();
        questions = decoding.questions()) {
      decoding.answer(network.score(questions));
    }
    return decoding;
  }

  @Override
  public void close() {
    network.close();
  }
}
