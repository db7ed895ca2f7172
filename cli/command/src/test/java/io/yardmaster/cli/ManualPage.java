package io.yardmaster.cli;

import io.yardmaster.model.io.InputText;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One Markdown page of the manual. */
record ManualPage(Path file, String text) {
  static final Path ROOT = Path.of("..", "..");

  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```(\\w*)\n(.*?)^ *```");
  private static final Pattern CALL =
      Pattern.compile("(?m)^(?:\\w+=\\S* +)*(?:\\./| +)yardmaster +(.*)");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
  private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)\\s]+)\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

  static ManualPage of(Path file) {
    return new ManualPage(file, InputText.read(file).content());
  }

  static Stream<ManualPage> all() {
    Stream<Path> docs = Stream.of(ROOT.resolve("docs").toFile().listFiles()).map(File::toPath);
    return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
        .filter(file -> file.toString().endsWith(".md"))
        .map(ManualPage::of);
  }

  List<String> blocks(String... languages) {
    return BLOCK
        .matcher(text)
        .results()
        .filter(block -> List.of(languages).contains(block.group(1)))
        .map(block -> block.group(2))
        .toList();
  }

  /** The arguments of each call of yardmaster in a script, up to a comment, pipe or redirection. */
  static List<List<String>> calls(String script) {
    return CALL.matcher(script.replace("\\\n", " "))
        .results()
        .map(
            call ->
                WORD.matcher(call.group(1))
                    .results()
                    .takeWhile(word -> !word.group().matches("([#|&;<]|\\d?>).*"))
                    .map(ManualPage::unquoted)
                    .toList())
        .toList();
  }

  /** Those that lead to other files of the project, or within this one. */
  List<String> links() {
    return LINK.matcher(prose()).results().map(link -> link.group(1)).toList();
  }

  List<String> anchors() {
    return HEADING
        .matcher(prose())
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
        .toList();
  }

  private String prose() {
    return BLOCK.matcher(text).replaceAll("");
  }

  private static String unquoted(MatchResult word) {
    return Stream.of(word.group(1), word.group(2), word.group(3))
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow();
  }

  @Override
  public String toString() {
    return String.valueOf(file.getFileName());
  }
}
