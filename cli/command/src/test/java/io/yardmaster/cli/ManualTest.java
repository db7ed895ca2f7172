package io.yardmaster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.yardmaster.cli.console.ExitStatus;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.OrderFile;
import io.yardmaster.model.io.OrderJson;
import io.yardmaster.model.io.ProblemFile;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.io.Timestamps;
import io.yardmaster.model.validation.SiteValidator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Keeps the manual true. The tutorial needs a server, and is followed in the release's test. */
class ManualTest {
  private static final Set<String> NEED_A_SERVER = Set.of("up", "submit");

  @TempDir Path folder;

  static Stream<ManualPage> pages() {
    return ManualPage.all();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsCommandsWork(ManualPage page) {
    for (List<String> call : ManualPage.calls(String.join("", page.blocks("sh", "")))) {
      if (parses(call)
          && !NEED_A_SERVER.contains(call.get(0))
          && !page.file().endsWith("tutorial.md")) {
        run(call);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsExamplesCanBeRead(ManualPage page) throws IOException {
    for (String block : page.blocks("json")) {
      if (!block.contains("…")) {
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(block)
            .readAll()
            .forEach(ManualTest::read);
      }
    }
    for (String table : page.blocks("csv")) {
      assertThat(OrderFile.records(new InputText(page.toString(), table, false))).isNotEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itsLinksLeadSomewhere(ManualPage page) {
    SoftAssertions softly = new SoftAssertions();
    for (String link : page.links()) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
      softly.assertThat(target).as(link).exists();
      if (parts.length == 2 && Files.exists(target)) {
        softly.assertThat(ManualPage.of(target).anchors()).as(link).contains(parts[1]);
      }
    }
    softly.assertAll();
  }

  @Test
  void everyCommandAndOptionIsInTheReferenceAndItsHelpExamplesParse() {
    String reference = ManualPage.of(ManualPage.ROOT.resolve("docs/commands.md")).text();
    List<String> missing = new ArrayList<>();
    for (CommandLine command : Run.commands().toList()) {
      CommandLine.Model.CommandSpec spec = command.getCommandSpec();
      Stream.concat(
              Stream.of(spec.name()),
              spec.options().stream()
                  .filter(option -> !option.hidden())
                  .map(option -> option.longestName()))
          .filter(name -> !reference.matches("(?s).*[`/ ]" + name + "[` \n].*"))
          .forEach(missing::add);
      ManualPage.calls(String.join("\n", spec.usageMessage().footer())).forEach(ManualTest::parses);
    }
    assertThat(missing).isEmpty();
  }

  @Test
  void completionKnowsTheCommandsAndTheirOptions() {
    assertThat(Run.of("completion").assertDone().out())
        .contains("_picocli_yardmaster_simulate", "--vehicles-at", "complete -F");
  }

  /** False for a benchmark, which is another program. */
  private static boolean parses(List<String> call) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return !call.get(0).equals("bench")
        && Yardmaster.commandLine(nowhere, nowhere).parseArgs(call.toArray(String[]::new)) != null;
  }

  /** Searches are cut short, and so may leave work undone. */
  private void run(List<String> call) {
    List<String> words = new ArrayList<>(call);
    boolean searches =
        Set.of("solve", "schedule").contains(call.get(0)) && !call.contains("--iterations");
    if (searches) {
      words.addAll(List.of("--time-limit", "0.2"));
    }
    StringWriter err = new StringWriter();
    int status =
        Yardmaster.commandLine(new PrintWriter(Writer.nullWriter()), new PrintWriter(err))
            .setOverwrittenOptionsAllowed(true)
            .registerConverter(Path.class, this::resolve)
            .execute(words.toArray(String[]::new));
    assertThat(status)
        .as("%s%n%s", call, err)
        .isLessThanOrEqualTo(searches ? ExitStatus.UNFINISHED : ExitStatus.DONE);
    assertThat(err.toString()).doesNotContain("internal error");
  }

  private Path resolve(String name) {
    return (name.startsWith("examples/") ? ManualPage.ROOT : folder).resolve(name);
  }

  /** Gives each example that has the shape of an input to its reader. */
  private static void read(JsonNode value) {
    if (value.at("/nodes/0").has("x") && value.has("orders")) {
      ProblemFile.parse(value.toString());
    } else if (value.at("/nodes/0").has("x")) {
      SiteValidator.validate(SiteJson.read(value));
    } else if (value.has("id")
        && (value.path("delivery").has("node") || value.path("visit").has("node"))) {
      OrderJson.live(Timestamps.UNCONVERTED)
          .withExtraFields(List.of("byVehicle", "flyable"))
          .read(value, 0);
    }
  }
}
