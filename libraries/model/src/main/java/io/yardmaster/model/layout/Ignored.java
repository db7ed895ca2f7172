package io.yardmaster.model.layout;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.validation.Quote;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Keeps account of what a file holds that its site does not. */
final class Ignored {
  private static final int MOST_FIELDS_LISTED = 40;

  private final Map<String, Set<String>> things = new LinkedHashMap<>();
  private final Map<String, List<ObjectNode>> watched = new LinkedHashMap<>();

  /** Notes one thing of a kind, such as a path among the "locked paths". */
  void add(String kind, String name) {
    things.computeIfAbsent(kind, key -> new LinkedHashSet<>()).add(name);
  }

  /** Readers take out the fields that they use, so those that are left at the end were ignored. */
  void watch(String kind, ObjectNode fields) {
    watched.computeIfAbsent(kind, key -> new ArrayList<>()).add(fields);
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    things.forEach((kind, names) -> lines.add(kind + ": " + Quote.some(names)));
    watched.forEach(
        (kind, objects) -> {
          Set<String> left = new LinkedHashSet<>();
          for (ObjectNode object : objects) {
            object
                .propertyStream()
                .filter(field -> holdsSomething(field.getValue()))
                .forEach(field -> left.add(field.getKey()));
          }
          if (!left.isEmpty()) {
            lines.add("fields of " + kind + ": " + Quote.some(left, MOST_FIELDS_LISTED));
          }
        });
    return lines;
  }

  private static boolean holdsSomething(JsonNode value) {
    return value.isContainerNode() ? !value.isEmpty() : !Part.isAbsent(value);
  }
}
