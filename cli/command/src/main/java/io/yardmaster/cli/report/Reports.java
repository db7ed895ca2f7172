package io.yardmaster.cli.report;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.io.Json;

/** What the data of all reports has in common. The page draws it; see {@code ReportPage}. */
final class Reports {
  private static final ObjectMapper MAPPER =
      new ObjectMapper().setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

  private Reports() {}

  static ObjectNode begin(String kind, String title, String subtitle) {
    return Json.object().put("kind", kind).put("title", title).put("subtitle", subtitle);
  }

  static JsonNode tree(Object value) {
    return MAPPER.valueToTree(value);
  }
}
