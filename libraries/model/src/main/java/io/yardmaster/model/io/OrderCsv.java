package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.OrderColumn.Cells;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Orders as a table, one a row. Each row becomes the record that {@link OrderJson} reads. */
final class OrderCsv {
  private static final Pattern LIST_SEPARATOR = Pattern.compile("[|;,]");

  /** What a spreadsheet or script leaves where it has no value. No vehicle should be sent that. */
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)#[\\w/]+[!?]|#?n/a|nan|[+-]?inf(inity)?");

  /** Codes such as 007, +4930 and long serial numbers would not survive being read as numbers. */
  private static final Pattern CODE = Pattern.compile("\\+.*|0\\d.*|\\d{16,}");

  /**
   * Columns that are plainly for people. Any other unknown one may be a field under a wrong name.
   */
  private static final Pattern REMARKS = Pattern.compile("(note|remark|comment|description)s?");

  private final List<String> headings;
  private final Map<Integer, OrderColumn> columns = new LinkedHashMap<>();
  private final Set<OrderColumn> known = new HashSet<>();
  private final CsvNumbers numbers;

  private OrderCsv(CsvTable table) {
    CsvTable.Row header = table.header();
    headings = header.cells();
    numbers = new CsvNumbers(table.separator());
    try {
      for (int index = 0; index < headings.size(); index++) {
        addColumn(index, headings.get(index));
      }
    } catch (BadInputException fault) {
      throw fault.at("line " + header.line());
    }
  }

  static boolean begins(String content) {
    return table(content) != null;
  }

  /** Passes on each row as an order's JSON, and adds its line to whatever the reader refuses. */
  static void forEachRecord(String content, Consumer<JsonNode> reader) {
    CsvTable table = table(content);
    if (table == null) {
      throw new BadInputException("expected a header such as id,release,pickup,delivery,load");
    }
    OrderCsv csv = new OrderCsv(table);
    if (Line.count(content, '\n') > Limits.ORDERS_IN_FILE) {
      csv.checkCount(table);
    }
    table.forEachRow(csv::learnNumbers);
    table.forEachRow(cells -> csv.readRow(cells, reader));
  }

  private static @Nullable CsvTable table(String content) {
    return CsvTable.find(content, heading -> OrderColumn.find(heading) != null);
  }

  private void addColumn(int index, String heading) {
    if (heading.isEmpty()
        || heading.startsWith("#")
        || REMARKS.matcher(OrderColumn.spelling(heading)).matches()) {
      return;
    }
    OrderColumn column = OrderColumn.named(heading);
    if (!known.add(column)) {
      throw new BadInputException("the column " + Quote.of(column.name()) + " is there twice");
    }
    columns.put(index, column);
  }

  private void checkCount(CsvTable table) {
    int id = headings.stream().map(OrderColumn::spelling).toList().indexOf("id");
    RecordCount count = new RecordCount("orders");
    table.forEachRow(cells -> count.add(id >= 0 && id < cells.size() ? cells.get(id) : null));
  }

  private void learnNumbers(List<String> cells) {
    columns.forEach(
        (index, column) -> {
          if (column.cells() == Cells.NUMBER && index < cells.size()) {
            numbers.learnFrom(cells.get(index));
          }
        });
  }

  private void readRow(List<String> cells, Consumer<JsonNode> reader) {
    ObjectNode order = Json.object();
    Map<Integer, ObjectNode> listed = new TreeMap<>();
    for (int index = 0; index < cells.size(); index++) {
      String cell = cells.get(index);
      OrderColumn column = columns.get(index);
      if (cell.isEmpty()) {
        continue;
      }
      if (column != null) {
        ObjectNode owner =
            column.listed() == 0
                ? order
                : listed.computeIfAbsent(column.listed(), number -> Json.object());
        column.put(valueOf(cell, column), owner);
      } else if (index >= headings.size() || headings.get(index).isEmpty()) {
        throw new BadInputException(
            "cell %s holds %s, but has no heading; a value with the separator in it needs quotes"
                .formatted(index + 1, Quote.of(cell)));
      }
    }
    if (!listed.isEmpty()) {
      order.putArray("stops").addAll(listed.values());
    }
    try {
      reader.accept(order);
    } catch (BadInputException fault) {
      throw namingColumns(fault, List.copyOf(listed.keySet()));
    }
  }

  /** JSON counts stops from 0 and has no gaps, which would send a reader to the wrong column. */
  private static BadInputException namingColumns(BadInputException fault, List<Integer> numbers) {
    String message = String.valueOf(fault.getMessage());
    for (int index = 0; index < numbers.size(); index++) {
      message = message.replace(": stops[" + index + "]", ": stop" + numbers.get(index));
    }
    return new BadInputException(message);
  }

  private JsonNode valueOf(String cell, OrderColumn column) {
    try {
      return switch (column.cells()) {
        case TEXT -> TextNode.valueOf(cell);
        case WORD -> TextNode.valueOf(cell.toLowerCase(Locale.ROOT));
        // Other text may be a timestamp. If it is not, reading the record names it.
        case NUMBER -> numberOrText(cell);
        case LIST -> list(cell);
        case ANY -> anyValue(cell);
      };
    } catch (BadInputException fault) {
      throw fault.at(column.name());
    }
  }

  private JsonNode numberOrText(String cell) {
    Double number = numbers.parse(cell);
    return number == null ? TextNode.valueOf(cell) : Json.number(number);
  }

  private static JsonNode list(String cell) {
    ArrayNode entries = Json.object().arrayNode();
    LIST_SEPARATOR
        .splitAsStream(cell)
        .map(String::strip)
        .filter(entry -> !entry.isEmpty())
        .limit(Limits.LIST_LENGTH + 1)
        .forEach(entries::add);
    return entries;
  }

  private JsonNode anyValue(String cell) {
    if (Json.begins(cell) || cell.startsWith("\"")) {
      return Json.parse(cell);
    } else if (NO_VALUE.matcher(cell).matches()) {
      throw new BadInputException(
          Quote.of(cell)
              + " is no value; empty the cell, or put quotes within it if the text is meant");
    } else if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
      return BooleanNode.valueOf(Boolean.parseBoolean(cell));
    }
    return CODE.matcher(cell).matches() ? TextNode.valueOf(cell) : numberOrText(cell);
  }
}
