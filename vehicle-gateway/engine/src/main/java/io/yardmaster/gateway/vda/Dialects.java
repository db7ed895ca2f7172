package io.yardmaster.gateway.vda;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.yardmaster.model.BadInputException;
import io.yardmaster.model.io.Fields;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.site.Vehicle;
import io.yardmaster.model.validation.Quote;
import io.yardmaster.model.validation.Range;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A file of dialects: settings for all vehicles, then for types, then for single vehicles. */
public final class Dialects {
  public static final Dialects STANDARD =
      new Dialects(JsonNodeFactory.instance.objectNode(), Map.of(), Map.of());

  private static final int FORMAT = 1;
  private static final List<String> SETTINGS =
      List.of(
          "topic",
          "version",
          "tolerance",
          "horizon",
          "fullCharge",
          "instantActionsField",
          "deviationField",
          "actions",
          "nodes");
  private static final List<String> PURPOSES =
      List.of("pickup", "delivery", "visit", Dialect.START_CHARGING, Dialect.STOP_CHARGING);
  private static final Range TOLERANCE = new Range(0.001, 100);
  private static final Range FULL_CHARGE = new Range(0.1, 1);
  private static final Range THETA = new Range(-Math.PI, Math.PI);
  private static final int LONGEST_HORIZON = 1000;

  private final Dialect common;
  private final Map<String, JsonNode> byType;
  private final Map<String, JsonNode> byVehicle;

  private Dialects(JsonNode all, Map<String, JsonNode> byType, Map<String, JsonNode> byVehicle) {
    common = layer(Dialect.STANDARD, all);
    this.byType = byType;
    this.byVehicle = byVehicle;
  }

  /**
   * Reads and checks a whole file.
   *
   * @throws BadInputException naming the place and the cause
   */
  public static Dialects read(InputText text) {
    return text.parse(content -> read(Json.parse(content)));
  }

  private static Dialects read(JsonNode value) {
    Fields file = Fields.of(value, List.of("format", "all", "types", "vehicles"));
    int format = file.integer("format", 1, Integer.MAX_VALUE, FORMAT);
    if (format != FORMAT) {
      throw new BadInputException("it has format " + format + ", and this release reads " + FORMAT);
    }
    JsonNode all = file.optional("all", settings -> checked(settings, true));
    return new Dialects(
        all == null ? JsonNodeFactory.instance.objectNode() : all,
        named(file, "types", settings -> checked(settings, true)),
        named(file, "vehicles", settings -> checked(settings, false)));
  }

  private static JsonNode checked(JsonNode settings, boolean shared) {
    String topic = layer(Dialect.STANDARD, settings).topic();
    if (shared && !topic.contains(TopicFilter.VEHICLE)) {
      throw new BadInputException("\"topic\" is for several vehicles, so it needs {vehicle}");
    }
    return settings;
  }

  public Dialect of(Vehicle vehicle) {
    JsonNode ofType = vehicle.type() == null ? null : byType.get(vehicle.type());
    JsonNode own = byVehicle.get(vehicle.id());
    Dialect dialect = ofType == null ? common : layer(common, ofType);
    return own == null ? dialect : layer(dialect, own);
  }

  private static Dialect layer(Dialect below, JsonNode value) {
    Fields settings = Fields.of(value, SETTINGS);
    String version = text(settings, "version", below.version());
    if (version != null) {
      Version.of(version);
    }
    Map<String, Action> actions = new HashMap<>(below.actions());
    if (settings.optional("actions", purposes -> Fields.of(purposes, PURPOSES)) != null) {
      named(settings, "actions", Dialects::action)
          .forEach(
              (purpose, action) -> actions.compute(purpose, (key, old) -> action.orElse(null)));
    }
    Map<String, Dialect.Station> nodes = new HashMap<>(below.nodes());
    nodes.putAll(named(settings, "nodes", Dialects::station));
    return new Dialect(
        settings.has("topic") ? TopicFilter.checkTemplate(settings.id("topic")) : below.topic(),
        version,
        settings.number("tolerance", TOLERANCE, below.tolerance()),
        settings.integer("horizon", 0, LONGEST_HORIZON, below.horizon()),
        settings.number("fullCharge", FULL_CHARGE, below.fullCharge()),
        spelling(settings, "instantActionsField", Encoder.LISTS, below.instantActionsField()),
        spelling(settings, "deviationField", Encoder.DEVIATIONS, below.deviationField()),
        actions,
        nodes);
  }

  private static Optional<Action> action(JsonNode value) {
    if ("none".equals(value.textValue())) {
      return Optional.empty();
    }
    Fields action = Fields.of(value, List.of("type", "parameters"));
    return Optional.of(new Action(action.id("type"), parameters(action)));
  }

  private static Dialect.Station station(JsonNode value) {
    Fields station = Fields.of(value, List.of("theta", "parameters"));
    return new Dialect.Station(station.optionalNumber("theta", THETA), parameters(station));
  }

  private static Map<String, JsonNode> parameters(Fields owner) {
    return named(
        owner,
        "parameters",
        value -> {
          if (value.isNull() || (value.isNumber() && !Double.isFinite(value.doubleValue()))) {
            throw new BadInputException("expected a value, but found " + value.asText());
          }
          return value;
        });
  }

  private static @Nullable String text(Fields fields, String name, @Nullable String otherwise) {
    return fields.has(name) ? fields.id(name) : otherwise;
  }

  private static @Nullable String spelling(
      Fields fields, String name, List<String> known, @Nullable String otherwise) {
    String chosen = text(fields, name, otherwise);
    if (chosen != null && !known.contains(chosen)) {
      throw new BadInputException(
          "%s takes one of %s, but found %s"
              .formatted(Quote.of(name), String.join(", ", known), Quote.of(chosen)));
    }
    return chosen;
  }

  /** Reads an optional object whose keys are the user's. */
  private static <T> Map<String, T> named(Fields owner, String name, Function<JsonNode, T> reader) {
    Map<String, T> entries = new HashMap<>();
    if (!owner.has(name)) {
      return entries;
    }
    if (!owner.value(name).isObject()) {
      throw new BadInputException(Quote.of(name) + " takes an object in braces");
    }
    for (Map.Entry<String, JsonNode> entry : owner.value(name).properties()) {
      try {
        entries.put(entry.getKey(), reader.apply(entry.getValue()));
      } catch (BadInputException fault) {
        throw fault.at(name + "[" + Quote.of(entry.getKey()) + "]");
      }
    }
    return entries;
  }
}
