package io.yardmaster.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.graph.SiteGraph;
import io.yardmaster.model.jobshop.JobShopFile;
import io.yardmaster.model.layout.Layout;
import io.yardmaster.model.layout.Layouts;
import io.yardmaster.model.layout.SiteFile;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.review.SiteReview;
import io.yardmaster.model.validation.Quote;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is done to a good file, a reader gives a usable result or one clear line. */
class MutationTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 1000);
  private static final List<String> SCRAPS =
      List.of(
          "null",
          "true",
          "[]",
          "{}",
          "[[",
          "\"\"",
          "\"",
          "-1",
          "0",
          "1e999",
          "1e-999",
          "99999999999999999999",
          "0.5",
          "NaN",
          "\"a\"",
          "\"o1\"",
          "\"\\ud800\"",
          "\"\\n\"",
          "\033[2J",
          "\u2028",
          ",",
          ";",
          "\n",
          "\t",
          "#",
          "/*",
          "1,234",
          "<",
          "&x;",
          "&#0;",
          "<![CDATA[",
          "*plain",
          "!!binary ",
          "\"\\UFFFFFFFF\"",
          "\n---\n",
          ": ",
          "- ");
  private static final String PLAN =
      """
      {"routes": [{"vehicle": "v2", "endAt": 9, "stops": [{"order": "o1", "kind": "pickup", "at": 1},
         {"order": "o1", "kind": "delivery", "at": 9}]}], "unassigned": []}
      """;
  private static final Pattern WORD =
      Pattern.compile("\"[^\"]*\"|[\\w.]+|\\[[^\\[\\]]*]|\\{[^{}]*}");

  static Stream<Arguments> readers() {
    Consumer<InputText> site = text -> SiteReview.of(new SiteGraph(SiteFile.read(text)));
    Consumer<InputText> orders = text -> OrderFile.read(text, Samples.GRAPH);
    List<Order> known = Samples.orders(Samples.ORDERS);
    Consumer<InputText> events = text -> EventFile.read(text, Samples.GRAPH, known);
    Consumer<InputText> layout =
        text -> {
          Layout read = SiteFile.layout(text);
          assertThat(String.join("", read.ignored()).codePoints()).noneMatch(Quote::isControl);
          assertThat(SiteJson.read(SiteJson.toJson(read.site()))).isEqualTo(read.site());
        };
    Consumer<InputText> problem = ProblemFile::read;
    Consumer<InputText> plan = text -> PlanJson.readSequences(text, Samples.GRAPH, known);
    Consumer<InputText> shop = text -> text.parse(JobShopFile::parse);
    return Stream.of(
        Arguments.of("LIF", Layouts.STRAY_LIF, layout),
        Arguments.of("openTCS", Layouts.example("workshop.opentcs.xml"), layout),
        Arguments.of("building", Layouts.example("clinic.building.yaml"), layout),
        Arguments.of("navigation graph", Layouts.NAVIGATION_GRAPH, layout),
        Arguments.of("MovingAI", Layouts.example("rooms.movingai.map"), layout),
        Arguments.of("problem", ProblemFileTest.NATIVE, problem),
        Arguments.of("Cordeau", ProblemFileTest.CORDEAU, problem),
        Arguments.of("Li & Lim", ProblemFileTest.LI_LIM, problem),
        Arguments.of(
            "VRPLIB", InputText.read(Path.of("../../examples/batch/vans.vrp")).content(), problem),
        Arguments.of("Solomon", VrplibFileTest.SOLOMON, problem),
        Arguments.of("VROOM", VroomJsonTest.EXAMPLE, problem),
        Arguments.of("plan", PLAN, plan),
        Arguments.of("plan to verify", PLAN, (Consumer<InputText>) PlanJson::readWork),
        Arguments.of(
            "assistants",
            InputText.read(Path.of("../../examples/batch/drones.json")).content(),
            problem),
        Arguments.of("job shop", "# two jobs\n2 2\n0 3 1 2\n1 4 0 1\n", shop),
        Arguments.of("site", Samples.SITE, site),
        Arguments.of("grid", Samples.MAP, site),
        Arguments.of("orders", Samples.ORDERS, orders),
        Arguments.of("table", Samples.CSV, orders),
        Arguments.of("tasks", Samples.TASKS, orders),
        Arguments.of("events", Samples.EVENTS, events));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("readers")
  void givesOnlyClearErrors(String name, String sample, Consumer<InputText> reader) {
    reader.accept(Samples.text(sample));
    SplittableRandom random = new SplittableRandom(name.hashCode());
    int refused = 0;
    for (int mutant = 0; mutant < MUTANTS; mutant++) {
      byte[] bytes = mutate(sample, random);
      try {
        reader.accept(InputText.decode("in", bytes));
      } catch (BadInputException fault) {
        refused++;
        assertThat(fault.getMessage())
            .startsWith("in: ")
            .hasSizeLessThan(500)
            .doesNotContain("Exception", "Source:", "Feature", "java.", "jackson")
            .matches(message -> message.codePoints().noneMatch(Quote::isControl));
      } catch (RuntimeException crash) {
        fail("crashed on:\n" + new String(bytes, StandardCharsets.UTF_8), crash);
      }
    }
    assertThat(refused).isBetween(MUTANTS / 3, MUTANTS - 1);
  }

  private static byte[] mutate(String sample, SplittableRandom random) {
    String text = sample;
    for (int edits = 1 + random.nextInt(2); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + random.nextInt(30));
      String scrap = SCRAPS.get(random.nextInt(SCRAPS.size()));
      Matcher word = WORD.matcher(text);
      text =
          switch (random.nextInt(8)) {
            case 0 -> text.substring(0, at);
            case 1 -> text.substring(0, at) + text.substring(end);
            case 2 -> text.substring(0, end) + text.substring(at);
            case 3 -> text.substring(0, at) + scrap + text.substring(at);
            default ->
                word.find(at)
                    ? text.substring(0, word.start()) + scrap + text.substring(word.end())
                    : text;
          };
    }
    byte[] bytes =
        text.getBytes(random.nextInt(8) == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    if (bytes.length > 0 && random.nextInt(8) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return bytes;
  }
}
