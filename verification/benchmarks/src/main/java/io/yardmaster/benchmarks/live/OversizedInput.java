package io.yardmaster.benchmarks.live;

import io.yardmaster.model.validation.Limits;
import io.yardmaster.model.validation.ProblemValidator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An input just past one limit.
 *
 * @param command reads it, where FILE stands for it, and SITE and ORDERS for small sound files
 */
record OversizedInput(String limit, String command, Supplier<String> content) {
  static final String SMALL_SITE =
      json("{'nodes':[{'id':'a','x':0,'y':0}],'vehicles':[{'id':'v','start':'a'}]}");
  static final String ONE_ORDER = json("{'id':'o','visit':{'node':'a'}}");

  private static final String SITE = "check FILE";
  private static final String ORDERS = "simulate --site SITE --orders FILE";
  private static final int TOO_MANY = Limits.ORDERS_IN_FILE + 1;

  static List<OversizedInput> all() {
    return List.of(
        new OversizedInput(
            "Nodes",
            SITE,
            () ->
                siteWith("nodes", Limits.NODES, at -> "{'id':'n" + at + "','x':" + at + ",'y':0}")),
        new OversizedInput(
            "Lanes", SITE, () -> siteWith("lanes", Limits.LANES, at -> "{'from':'a','to':'b'}")),
        new OversizedInput(
            "Groups", SITE, () -> siteWith("groups", Limits.GROUPS, at -> "{'id':'g" + at + "'}")),
        new OversizedInput(
            "Stations",
            SITE,
            () ->
                siteWith("stations", Limits.STATIONS, at -> "{'id':'s" + at + "','nodes':['a']}")),
        new OversizedInput(
            "Vehicles",
            SITE,
            () -> siteWith("vehicles", Limits.VEHICLES, at -> "{'id':'v" + at + "','start':'a'}")),
        new OversizedInput(
            "Places that exclude each other, by size", SITE, OversizedInput::crowdedGrid),
        new OversizedInput("The same, by groups", SITE, OversizedInput::largeGroups),
        new OversizedInput(
            "Nodes in LIF",
            SITE,
            () ->
                json(
                    "{'metaInformation':{},'layouts':[{'layoutId':'l','edges':[],'nodes':["
                        + joined(
                            Limits.NODES + 1,
                            ",",
                            at -> "{'nodeId':'n" + at + "','nodePosition':{'x':0,'y':0}}")
                        + "]}]}")),
        new OversizedInput(
            "Points in openTCS",
            SITE,
            () ->
                json(
                    "<model version='6.0.0' name='m'>"
                        + joined(
                            Limits.NODES + 1,
                            "\n",
                            at -> "<point name='p" + at + "' positionX='0' positionY='0'/>")
                        + "</model>")),
        new OversizedInput(
            "Cells of a grid map",
            SITE,
            () -> "501,500\n0\n0\n1\n" + (".".repeat(500) + "\n").repeat(501)),
        new OversizedInput(
            "Tokens of JSON", SITE, () -> json("{'id':[" + "0,".repeat(40_000_000) + "0]}")),
        new OversizedInput(
            "Objects in JSON", SITE, () -> json("{'id':[" + "{},".repeat(5_000_000) + "{}]}")),
        new OversizedInput(
            "Tags of XML", SITE, () -> "<model>" + "<a/>".repeat(5_000_000) + "</model>"),
        new OversizedInput(
            "Values of YAML",
            SITE,
            () -> "levels:\n" + ("- [" + "0,".repeat(999) + "0]\n").repeat(5_001)),
        new OversizedInput(
            "The same, by aliases",
            SITE,
            () ->
                "levels: &a0 [{}, {}]\n"
                    + joined(
                        30, "\n", at -> "k%d: &a%d [*a%d, *a%d]".formatted(at, at + 1, at, at))),
        new OversizedInput(
            "Orders in JSON Lines",
            ORDERS,
            () ->
                json(
                    joined(
                        TOO_MANY,
                        "\n",
                        at ->
                            "{'id':'o" + at + "','pickup':{'node':'a'},'delivery':{'node':'a'}}"))),
        new OversizedInput(
            "Orders in CSV",
            ORDERS,
            () -> "id,pickup,delivery\n" + joined(TOO_MANY, "\n", at -> "o" + at + ",a,a")),
        new OversizedInput(
            "Orders in a task file",
            ORDERS,
            () -> TOO_MANY + "\n" + "0 0 0 0 0\n".repeat(TOO_MANY)),
        new OversizedInput(
            "Stops of an order, a million",
            ORDERS,
            () ->
                json(
                    "{'id':'o','stops':["
                        + joined(TOO_MANY, ",", at -> "{'kind':'visit','node':'a'}")
                        + "]}")),
        new OversizedInput(
            "Entries of metadata, a million",
            ORDERS,
            () ->
                json(
                    "{'id':'o','metadata':{"
                        + joined(TOO_MANY, ",", at -> "'k" + at + "':''")
                        + "}}")),
        new OversizedInput(
            "Events",
            "simulate --site SITE --orders ORDERS --events FILE",
            () -> json("{'at':1,'type':'repair','vehicle':'v'}\n").repeat(TOO_MANY)),
        new OversizedInput(
            "Orders of a batch problem",
            "solve FILE",
            () ->
                siteWith(
                    "orders",
                    ProblemValidator.MAX_ORDERS,
                    at -> "{'id':'o" + at + "','visit':{'node':'a'}}")),
        new OversizedInput(
            "Customers of a Cordeau file, a million",
            "solve FILE",
            () ->
                "2 1 "
                    + TOO_MANY
                    + " 1\n0 9\n"
                    + joined(TOO_MANY + 1, "\n", at -> (at + 1) + " 0 0 0 1")),
        new OversizedInput(
            "Stops of a Li & Lim file, a million",
            "solve FILE",
            () ->
                "1 9 1\n0 0 0 0 0 9 0 0 0\n"
                    + joined(
                        TOO_MANY - 1,
                        "\n",
                        at ->
                            (at + 1)
                                + (at % 2 == 0
                                    ? " 0 0 1 0 9 0 0 " + (at + 2)
                                    : " 0 0 -1 0 9 0 " + at + " 0"))),
        new OversizedInput(
            "Operations of a job shop, a million",
            "schedule FILE",
            () -> "1 2\n" + "0 1 1 1 ".repeat(TOO_MANY / 2)));
  }

  boolean isSite() {
    return command.equals(SITE);
  }

  /** 60 by 60 nodes a metre apart, for a vehicle of 90 m. */
  private static String crowdedGrid() {
    return json("{'nodes':[" + gridNodes(60) + "],'vehicles':[{'id':'v','start':'0','size':90}]}");
  }

  private static String largeGroups() {
    IntFunction<String> group =
        at ->
            "{'id':'g"
                + at
                + "','nodes':["
                + joined(1000, ",", member -> "'" + (1000 * at + member) + "'")
                + "]}";
    return json("{'nodes':[" + gridNodes(110) + "],'groups':[" + joined(11, ",", group) + "]}");
  }

  private static String gridNodes(int side) {
    return joined(
        side * side, ",", at -> "{'id':'" + at + "','x':" + at % side + ",'y':" + at / side + "}");
  }

  private static String siteWith(String list, int limit, IntFunction<String> entry) {
    String nodes = list.equals("nodes") ? "" : "'nodes':[{'id':'a','x':0,'y':0}],";
    return json("{" + nodes + "'" + list + "':[" + joined(limit + 1, ",", entry) + "]}");
  }

  private static String joined(int count, String separator, IntFunction<String> entry) {
    return IntStream.range(0, count).mapToObj(entry).collect(Collectors.joining(separator));
  }

  private static String json(String withSingleQuotes) {
    return withSingleQuotes.replace('\'', '"');
  }
}
