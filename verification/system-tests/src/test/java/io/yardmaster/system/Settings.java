package io.yardmaster.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.config.ConfigMappings;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/**
 * The settings that exist: Yardmaster's by its source, and the rest by their libraries' own lists.
 */
final class Settings {
  private static final Pattern LOOKED_UP =
      Pattern.compile(
          "(?:Property\\(\\s*name = |get\\w*Values?\\(\\s*)\"(yardmaster\\.[\\w.-]+)\"");
  private static final Pattern CONSTANT =
      Pattern.compile("String ([A-Z_]+) = (\"yardmaster\\.[\\w.-]+\");");
  private static final Pattern MAPPED = Pattern.compile("@ConfigMapping\\(");

  private final Set<String> own = new TreeSet<>();
  private final List<Pattern> atRunTime = new ArrayList<>();

  Settings() throws IOException, ClassNotFoundException {
    for (Path source : sources()) {
      addOwn(source);
    }
    own.forEach(this::add);
    ProducerConfig.configNames().forEach(name -> add("kafka." + name));
    ConsumerConfig.configNames().forEach(name -> add("kafka." + name));
    String model = "META-INF/quarkus-config-doc/quarkus-config-model.json";
    for (URL extension : Collections.list(getClass().getClassLoader().getResources(model))) {
      try (InputStream in = extension.openStream()) {
        addQuarkus(Api.JSON.readTree(in));
      }
    }
  }

  private static List<Path> sources() throws IOException {
    List<Path> sources = new ArrayList<>();
    Matcher module =
        Pattern.compile("<module>(.+)</module>")
            .matcher(Files.readString(Path.of("../../pom.xml")));
    while (module.find()) {
      Path folder = Path.of("..", "..", module.group(1), "src/main/java");
      if (Files.exists(folder)) {
        try (Stream<Path> files = Files.walk(folder)) {
          files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
        }
      }
    }
    return sources;
  }

  private void addOwn(Path source) throws IOException, ClassNotFoundException {
    String code = Files.readString(source, UTF_8);
    for (MatchResult constant : CONSTANT.matcher(code).results().toList()) {
      code = code.replaceAll("\\b" + constant.group(1) + "\\b", constant.group(2));
    }
    LOOKED_UP.matcher(code).results().forEach(match -> own.add(match.group(1)));
    if (MAPPED.matcher(code).find()) {
      String name = source.toString().replaceAll(".*/java/|\\.java$", "").replace('/', '.');
      ConfigMappings.getProperties(ConfigMappings.ConfigClass.configClass(Class.forName(name)))
          .keySet()
          .forEach(setting -> own.add(setting.replace("[*]", "")));
    }
  }

  private void addQuarkus(JsonNode node) {
    if (node.path("phase").asText().equals("RUN_TIME")) {
      add(node.at("/path/property").asText());
      node.path("additionalPaths").forEach(path -> add(path.get("property").asText()));
    } else {
      node.forEach(this::addQuarkus);
    }
  }

  /** A part in quotes stands for any name. Only Quarkus's settings for a named thing have one. */
  private void add(String setting) {
    boolean named = setting.matches("quarkus\\.(tls|log\\.category)\\..*");
    atRunTime.add(
        Pattern.compile(
            variable(named ? setting.replaceAll("\"[^\"]*\"", "\0") : setting)
                .replace("\0", ".+")));
  }

  static String variable(String setting) {
    return setting.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9\\x00]", "_");
  }

  /** All that begin with {@code yardmaster.}. */
  Set<String> own() {
    return own;
  }

  /** Whether a service would heed it, by its name or as a variable, once it is built. */
  boolean exists(String name) {
    return atRunTime.stream().anyMatch(known -> known.matcher(variable(name)).matches());
  }
}
