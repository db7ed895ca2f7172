package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.batch.Problem;
import io.yardmaster.model.batch.Rounding;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.ProblemValidator;
import io.yardmaster.model.validation.Quote;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a valid batch problem, in whichever format its content shows. */
public final class ProblemFile {
  /** A name or a title may stand above the line that tells the format. */
  private static final int MOST_TITLE_LINES = 5;

  private ProblemFile() {}

  public static Problem read(Path file) {
    return read(InputText.read(file));
  }

  public static Problem read(InputText text) {
    return text.parse(ProblemFile::parse);
  }

  /** Reads decoded text, and leaves it to the caller to say where that came from. */
  public static Problem parse(String content) {
    return parse(content, null, note -> {});
  }

  /**
   * Likewise, with straight lines rounded by a rule.
   *
   * @param rounding null for what the file or its format says
   * @param notes gets what had to be assumed
   */
  public static Problem parse(String content, @Nullable Rounding rounding, Consumer<String> notes) {
    if (Json.begins(content)) {
      JsonNode json = Json.parse(content);
      return finished(VroomJson.is(json) ? VroomJson.read(json) : ProblemJson.read(json), rounding);
    }
    NumberRows rows = new NumberRows(content);
    Line first = rows.peek("a problem");
    List<String> words = List.of(first.text().split("\\h+", 6));
    int count = words.stream().allMatch(Line::isNumber) ? words.size() : 0;
    if (count == CordeauFile.HEADER_LENGTH) {
      return finished(CordeauFile.read(rows), rounding);
    } else if (count == LiLimFile.HEADER_LENGTH) {
      return finished(LiLimFile.read(rows), rounding);
    }
    for (int titles = 0; titles <= MOST_TITLE_LINES && rows.hasNext(); titles++) {
      Line line = rows.peek("a problem");
      if (VrplibParts.opens(line)) {
        return finished(VrplibFile.read(rows, rounding, notes), null);
      } else if (SolomonFile.opens(line)) {
        return finished(SolomonFile.read(rows), rounding);
      }
      rows.takeLine("a title");
    }
    throw first.fault(
        "not a batch problem: expected JSON, VRPLIB, Solomon's headings, Cordeau's four numbers or Li & Lim's three, but found "
            + Quote.of(first.text()));
  }

  private static Problem finished(Problem problem, @Nullable Rounding rounding) {
    ProblemValidator.validate(problem);
    if (rounding == null) {
      return problem;
    } else if (!problem.matrices().isEmpty() || !problem.site().lanes().isEmpty()) {
      throw new BadInputException(
          "it has lanes or matrices, so there are no straight lines to round");
    }
    List<Node> nodes = problem.site().nodes();
    Limits.requireAtMost(
        nodes.size(), ProblemValidator.MAX_USED_NODES, "nodes whose ways are rounded");
    return problem.withMatrices(rounding.matricesFor(nodes));
  }
}
