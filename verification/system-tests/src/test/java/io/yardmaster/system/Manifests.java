package io.yardmaster.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the files under k8s/. */
final class Manifests {
  static final Path FOLDER = Path.of("..", "..", "k8s");

  private static final YAMLMapper YAML = new YAMLMapper();

  private Manifests() {}

  static List<JsonNode> documents(String yaml) throws IOException {
    return YAML.readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll();
  }

  static List<JsonNode> in(String file) throws IOException {
    return documents(Files.readString(FOLDER.resolve(file)));
  }

  /** Every metric that the alerts or the dashboard ask for, and every label that they go by. */
  static Set<String> namesInQueries() throws IOException {
    List<String> queries =
        new ArrayList<>(in("monitoring/alerts.yaml").get(0).findValuesAsText("expr"));
    queries.addAll(
        Api.JSON
            .readTree(FOLDER.resolve("monitoring/dashboard.json").toFile())
            .findValuesAsText("expr"));
    String bare =
        String.join(" ", queries)
            .replaceAll(
                "\"[^\"]*\"|\\[[^]]*]|\\b(by|unless|and|or)\\b|\\b(sum|max)\\b|\\w+\\(", " ");
    return Pattern.compile("\\b[a-z]\\w*")
        .matcher(bare)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }
}
