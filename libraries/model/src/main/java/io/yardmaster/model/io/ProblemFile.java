package io.yardmaster.model.io;

import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.validation.ProblemValidator;
import io.yardmaster.model.validation.Quote;
import java.nio.file.Path;
import java.util.List;

/** Reads a valid batch problem, in whichever format its content shows. */
public final class ProblemFile {
  private ProblemFile() {}

  public static Problem read(Path file) {
    return read(InputText.read(file));
  }

  public static Problem read(InputText text) {
    return text.parse(ProblemFile::parse);
  }

  /** Reads decoded text, and leaves it to the caller to say where that came from. */
  public static Problem parse(String content) {
    Problem problem = inItsFormat(content);
    ProblemValidator.validate(problem);
    return problem;
  }

  private static Problem inItsFormat(String content) {
    if (Json.begins(content)) {
      return ProblemJson.read(Json.parse(content));
    }
    NumberRows rows = new NumberRows(content);
    Line first = rows.peek("a problem");
    List<String> words = List.of(first.text().split("\\h+", 6));
    int count = words.stream().allMatch(Line::isNumber) ? words.size() : 0;
    if (count == CordeauFile.HEADER_LENGTH) {
      return CordeauFile.read(rows);
    } else if (count == LiLimFile.HEADER_LENGTH) {
      return LiLimFile.read(rows);
    }
    throw first.fault(
        "not a batch problem: expected JSON, Cordeau's four numbers or Li & Lim's three, but found "
            + Quote.of(first.text()));
  }
}
