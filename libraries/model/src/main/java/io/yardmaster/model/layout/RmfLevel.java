package io.yardmaster.model.layout;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One level of an Open-RMF file, in the file's own coordinates. */
final class RmfLevel {
  /** A vertex, whose fields other than its position are still to be read. */
  record Vertex(Point at, Part fields) {}

  /** A lane, door or measurement between two vertices. */
  record Edge(int from, int to, Part fields) {}

  final String name;
  final Part fields;
  final double elevation;
  final List<Vertex> vertices = new ArrayList<>();
  final Map<String, Point> fiducials = new LinkedHashMap<>();
  private final Ignored ignored;

  RmfLevel(String name, Part fields, Ignored ignored) {
    this.name = name;
    this.fields = fields;
    this.ignored = ignored;
    elevation = fields.number("elevation", Range.COORDINATE, 0);
    for (Part vertex : rows("vertices", "x", "y", "z", "name")) {
      vertex.skip("z");
      vertices.add(new Vertex(position(vertex), vertex));
    }
    for (Part fiducial : rows("fiducials", "x", "y", "name")) {
      fiducials.put(fiducial.text("name"), position(fiducial));
    }
  }

  static Point position(Part part) {
    return new Point(part.number("x", Range.COORDINATE), part.number("y", Range.COORDINATE));
  }

  Point at(int vertex) {
    return vertices.get(vertex).at;
  }

  /** Those of one kind that join two different vertices. Like any field, they can be read once. */
  List<Edge> edges(String kind) {
    List<Edge> edges = new ArrayList<>();
    for (Part row : rows(kind, "from", "to")) {
      double from = row.number("from", Range.COORDINATE);
      double to = row.number("to", Range.COORDINATE);
      if (isVertex(from) && isVertex(to) && from != to) {
        edges.add(new Edge((int) from, (int) to, row));
      } else {
        ignored.add(
            kind + " that do not join two vertices",
            name + ": " + Quote.number(from) + " to " + Quote.number(to));
      }
    }
    return edges;
  }

  private boolean isVertex(double index) {
    return index >= 0 && index < vertices.size() && index == Math.rint(index);
  }

  /** A row is a few values, and then named ones. A building file gives those as [type, value]. */
  private List<Part> rows(String kind, String... columns) {
    return fields.list(
        kind,
        row -> {
          if (!row.isArray()) {
            return row;
          }
          ObjectNode object = Json.object();
          for (int index = 0; index < row.size(); index++) {
            JsonNode cell = row.get(index);
            if (cell.isObject()) {
              cell.forEachEntry((key, value) -> object.putIfAbsent(key, untyped(value)));
            } else if (index < columns.length) {
              object.set(columns[index], cell);
            }
          }
          return object;
        });
  }

  private static JsonNode untyped(JsonNode value) {
    return value.isArray() && value.size() == 2 ? value.get(1) : value;
  }
}
