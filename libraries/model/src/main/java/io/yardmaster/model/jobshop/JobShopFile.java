package io.yardmaster.model.jobshop;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.Line;
import io.yardmaster.model.jobshop.JobShop.Operation;
import io.yardmaster.model.validation.Quote;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a job shop in the OR-Library's format, and writes schedules. After a line {@code jobs
 * machines}, each job is a line of {@code machine duration} pairs.
 */
public final class JobShopFile {
  private static final int LARGEST_NUMBER = 1_000_000_000;
  private static final Pattern GAP = Pattern.compile("\\h+");

  private JobShopFile() {}

  public static JobShop read(Path file) {
    return InputText.read(file).parse(JobShopFile::parse);
  }

  public static JobShop parse(String content) {
    // The OR-Library puts a title before the counts, and a rule of plus signs around an instance.
    Iterator<Line> lines =
        Line.allOf(content)
            .filter(line -> !line.text().startsWith("#") && !line.text().startsWith("++"))
            .dropWhile(line -> Character.isLetter(line.text().charAt(0)))
            .iterator();
    if (!lines.hasNext() || Json.begins(content)) {
      throw new BadInputException(
          "not a job shop: expected a line \"jobs machines\", like \"6 6\"");
    }
    Line header = lines.next();
    int[] counts = wholeNumbers(header);
    if (counts.length != 2) {
      throw header.fault("expected \"jobs machines\", but found " + Quote.of(header.text()));
    }
    check(header, () -> JobShop.checkSize(counts[0], counts[1]));
    List<List<Operation>> jobs = new ArrayList<>();
    while (lines.hasNext()) {
      Line line = lines.next();
      if (jobs.size() == counts[0]) {
        throw line.fault(
            "more follows the %d jobs announced on line %d; a file holds one instance"
                .formatted(counts[0], header.number()));
      }
      jobs.add(job(line, counts[1]));
    }
    if (jobs.size() < counts[0]) {
      throw header.fault("announces " + counts[0] + " jobs, but the file has " + jobs.size());
    }
    return new JobShop(counts[1], jobs);
  }

  public static String toJson(JobShopSchedule schedule) {
    ObjectNode object = Json.object();
    ArrayNode jobs = object.putArray("jobs");
    schedule.jobs().forEach(times -> times.forEach(jobs.addArray()::add));
    return object.put("makespan", schedule.makespan()).toString();
  }

  private static List<Operation> job(Line line, int machines) {
    int[] numbers = wholeNumbers(line);
    if (numbers.length % 2 != 0) {
      throw line.fault(
          "expected \"machine duration\" pairs, but found " + numbers.length + " numbers");
    }
    List<Operation> job =
        IntStream.range(0, numbers.length / 2)
            .mapToObj(pair -> new Operation(numbers[2 * pair], numbers[2 * pair + 1]))
            .toList();
    check(line, () -> JobShop.checkJob(job, machines));
    return job;
  }

  private static int[] wholeNumbers(Line line) {
    int most = 2 * JobShop.MAX_OPERATIONS;
    if (GAP.splitAsStream(line.text()).limit(most + 1).count() > most) {
      throw line.fault("too many operations: the limit is " + JobShop.MAX_OPERATIONS);
    }
    double[] numbers = line.numbers();
    for (double number : numbers) {
      if (number != Math.rint(number) || number < 0 || number > LARGEST_NUMBER) {
        throw line.fault(
            "expected a whole number from 0 to %d, but found %s"
                .formatted(LARGEST_NUMBER, Quote.number(number)));
      }
    }
    return Arrays.stream(numbers).mapToInt(number -> (int) number).toArray();
  }

  private static void check(Line line, Runnable rule) {
    try {
      rule.run();
    } catch (BadInputException fault) {
      throw fault.at("line " + line.number());
    }
  }
}
