package io.yardmaster.model.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.order.StopKind;
import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.Quote;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Orders as a table, one a row. Each row becomes the record that {@link OrderJson} reads. */
final class OrderCsv {
  private static final Set<String> TEXTS = Set.of("id", "node", "vehicle", "site");
  private static final Set<String> LISTS = Set.of("skills", "after");
  private static final Pattern LIST_SEPARATOR = Pattern.compile("[|;,]");
  private static final Pattern NOT_SPELLING = Pattern.compile("[^\\p{L}\\p{N}]");

  /**
   * Columns that are plainly for people. Any other unknown one may be a field under a wrong name.
   */
  private static final Pattern REMARKS = Pattern.compile("(note|remark|comment|description)s?");

  private static final Map<String, Column> COLUMNS = knownColumns();

  /** A field of the order, or of one of its stops. */
  private record Column(String name, @Nullable String stop, String field) {
    boolean isNumeric() {
      return !TEXTS.contains(field) && !LISTS.contains(field) && !field.equals("onLate");
    }
  }

  private final List<String> headings;
  private final Map<Integer, Column> columns = new LinkedHashMap<>();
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
    table.forEachRow(cells -> reader.accept(csv.recordOf(cells)));
  }

  private static @Nullable CsvTable table(String content) {
    return CsvTable.find(content, heading -> COLUMNS.containsKey(spelling(heading)));
  }

  private void addColumn(int index, String heading) {
    if (heading.isEmpty()
        || heading.startsWith("#")
        || REMARKS.matcher(spelling(heading)).matches()) {
      return;
    }
    Column column = COLUMNS.get(spelling(heading));
    if (column == null) {
      List<String> names = COLUMNS.values().stream().map(Column::name).toList();
      throw new BadInputException(
          Quote.unknown("column", heading, names)
              + " To have it ignored, begin its heading with #");
    }
    if (columns.containsValue(column)) {
      throw new BadInputException("the column " + Quote.of(column.name()) + " is there twice");
    }
    columns.put(index, column);
  }

  private void checkCount(CsvTable table) {
    int id = headings.stream().map(OrderCsv::spelling).toList().indexOf("id");
    RecordCount count = new RecordCount("orders");
    table.forEachRow(cells -> count.add(id >= 0 && id < cells.size() ? cells.get(id) : null));
  }

  private void learnNumbers(List<String> cells) {
    columns.forEach(
        (index, column) -> {
          if (column.isNumeric() && index < cells.size()) {
            numbers.learnFrom(cells.get(index));
          }
        });
  }

  private ObjectNode recordOf(List<String> cells) {
    ObjectNode order = Json.object();
    for (int index = 0; index < cells.size(); index++) {
      String cell = cells.get(index);
      Column column = columns.get(index);
      if (cell.isEmpty()) {
        continue;
      }
      if (column != null) {
        put(column.stop() == null ? order : order.withObjectProperty(column.stop()), column, cell);
      } else if (index >= headings.size() || headings.get(index).isEmpty()) {
        throw new BadInputException(
            "cell %s holds %s, but has no heading; a value with the separator in it needs quotes"
                .formatted(index + 1, Quote.of(cell)));
      }
    }
    return order;
  }

  private void put(ObjectNode object, Column column, String cell) {
    String field = column.field();
    if (column.isNumeric()) {
      Double number;
      try {
        number = numbers.parse(cell);
      } catch (BadInputException fault) {
        throw fault.at(column.name());
      }
      // Other text may be a timestamp. If it is not, reading the record names it.
      object.set(field, number == null ? object.textNode(cell) : Json.number(number));
    } else if (LISTS.contains(field)) {
      LIST_SEPARATOR
          .splitAsStream(cell)
          .map(String::strip)
          .filter(entry -> !entry.isEmpty())
          .limit(Limits.LIST_LENGTH + 1)
          .forEach(object.putArray(field)::add);
    } else {
      object.put(field, TEXTS.contains(field) ? cell : cell.toLowerCase(Locale.ROOT));
    }
  }

  /** Headings match in any case, and with any spaces, dots, dashes or underscores. */
  private static String spelling(String heading) {
    return NOT_SPELLING.matcher(heading).replaceAll("").toLowerCase(Locale.ROOT);
  }

  private static Map<String, Column> knownColumns() {
    Map<String, Column> known = new LinkedHashMap<>();
    OrderJson.ORDER_FIELDS.forEach(
        field -> known.put(spelling(field), new Column(field, null, field)));
    for (StopKind kind : StopKind.values()) {
      String stop = kind.label();
      for (String field : StopJson.FIELDS) {
        String name = field.equals("node") ? stop : stop + "." + field;
        Column column = new Column(name, stop, field);
        known.put(spelling(name), column);
        known.put(spelling(stop + field), column);
      }
    }
    return known;
  }
}
