package io.yardmaster.inference;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A network on ONNX Runtime. Any number of threads may score at once, each on its own core. */
final class OnnxNetwork implements Network, AutoCloseable {
  private static final String OUTPUT = "scores";

  private final OrtEnvironment runtime;
  private final OrtSession session;
  private final List<String> inputs;

  OnnxNetwork(byte[] file, List<String> inputs, Provider provider) throws OrtException {
    this.inputs = inputs;
    // Its faults arrive as exceptions. It would also print each of them.
    runtime = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
    runtime.setTelemetry(false);
    try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
      options.setIntraOpNumThreads(1);
      options.setSessionLogLevel(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
      // It would keep a pattern for each shape of input, and those are many.
      options.setMemoryPatternOptimization(false);
      if (provider == Provider.CUDA) {
        options.addCUDA();
      }
      session = runtime.createSession(file, options);
    }
  }

  Map<String, String> metadata() throws OrtException {
    return session.getMetadata().getCustomMetadata();
  }

  @Override
  public List<Tensor> score(List<List<Tensor>> questions) {
    Map<String, OnnxTensor> stacks = new HashMap<>();
    try {
      for (int input = 0; input < inputs.size(); input++) {
        stacks.put(inputs.get(input), stack(questions, input));
      }
      try (OrtSession.Result result = session.run(stacks, Set.of(OUTPUT))) {
        if (!(result.get(0) instanceof OnnxTensor scores)) {
          throw new ModelFault("its scores are no tensor");
        }
        return unstack(scores, questions.size());
      }
    } catch (OrtException fault) {
      throw new ModelFault(fault);
    } finally {
      stacks.values().forEach(OnnxTensor::close);
    }
  }

  /** One input of all questions, padded with zeros to the most rows and columns among them. */
  private OnnxTensor stack(List<List<Tensor>> questions, int input) throws OrtException {
    int rows = 0;
    int columns = 0;
    int depth = questions.get(0).get(input).depth;
    for (List<Tensor> question : questions) {
      rows = Math.max(rows, question.get(input).rows);
      columns = Math.max(columns, question.get(input).columns);
    }
    float[] values = new float[questions.size() * rows * columns * depth];
    for (int index = 0; index < questions.size(); index++) {
      Tensor tensor = questions.get(index).get(input);
      for (int row = 0; row < tensor.rows; row++) {
        int offset = (index * rows + row) * columns * depth;
        System.arraycopy(
            tensor.values, tensor.offset(row, 0), values, offset, tensor.columns * depth);
      }
    }
    long[] shape = {questions.size(), rows, columns, depth};
    return OnnxTensor.createTensor(runtime, FloatBuffer.wrap(values), shape);
  }

  private static List<Tensor> unstack(OnnxTensor scores, int count) {
    long[] shape = scores.getInfo().getShape();
    FloatBuffer values = scores.getFloatBuffer();
    if (values == null || shape.length != 3 || shape[0] != count) {
      throw new ModelFault("its scores are not a table of floats for each question");
    }
    List<Tensor> answers = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      Tensor answer = new Tensor((int) shape[1], (int) shape[2], 1);
      values.get(answer.values);
      for (float value : answer.values) {
        if (!Float.isFinite(value)) {
          throw new ModelFault("it gives the score " + value);
        }
      }
      answers.add(answer);
    }
    return answers;
  }

  @Override
  public void close() {
    try {
      session.close();
    } catch (OrtException fault) {
      throw new ModelFault(fault);
    }
  }
}
