package io.yardmaster.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes a report as one HTML file that needs no other, and whose policy lets it fetch nothing.
 *
 * <p>The page holds its data as JSON, and the dashboard's modules as data URLs in an import map.
 * Such a URL has no folder, so relative imports are rewritten to the map's names.
 */
public final class ReportPage {
  private static final String ROOT = "/META-INF/resources/";
  private static final String ENTRY = "ui/report/main.js";
  private static final List<String> STYLES =
      List.of("colors", "base", "tables", "drawings", "report");
  private static final Pattern IMPORT = Pattern.compile("(?m)(?<= from \")\\.[^\"]+(?=\";$)");
  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
      script-src 'nonce-report'; style-src 'nonce-report'">
      <title>Yardmaster report</title>
      <link rel="icon" href="%s">
      <style nonce="report">%s</style>
      <script nonce="report" type="importmap">%s</script>
      <script nonce="report" type="module">import "%s";</script>
      <body>
      <noscript>This report needs JavaScript.</noscript>
      """;

  private ReportPage() {}

  /** The data has a form that {@code reported.d.ts} describes. */
  public static void write(JsonNode data, Appendable out) throws IOException {
    Map<String, String> modules = new TreeMap<>();
    addModule(ENTRY, modules);
    String styles =
        STYLES.stream()
            .map(name -> read("ui/style/" + name + ".css"))
            .collect(Collectors.joining());
    out.append(
        HEAD.formatted(
            dataUrl("image/svg+xml", read("ui/icon.svg")),
            styles,
            JSON.writeValueAsString(Map.of("imports", modules)),
            ENTRY));
    // Without "<", no text of a user's can end the element or begin a comment in it.
    out.append("<script id=\"data\" type=\"application/json\">")
        .append(JSON.writeValueAsString(data).replace("<", "\\u003c"))
        .append("</script>\n</html>\n");
  }

  private static void addModule(String name, Map<String, String> modules) {
    if (modules.putIfAbsent(name, "") == null) {
      Matcher imports = IMPORT.matcher(read(name));
      String source =
          imports.replaceAll(
              path -> {
                String imported = URI.create(name).resolve(path.group()).toString();
                addModule(imported, modules);
                return imported;
              });
      modules.put(name, dataUrl("text/javascript", source));
    }
  }

  private static String dataUrl(String type, String content) {
    return "data:"
        + type
        + ";base64,"
        + Base64.getEncoder().encodeToString(content.getBytes(UTF_8));
  }

  private static String read(String name) {
    try (InputStream in = requireNonNull(ReportPage.class.getResourceAsStream(ROOT + name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
