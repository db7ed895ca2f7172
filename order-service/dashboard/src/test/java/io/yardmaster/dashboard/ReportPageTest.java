package io.yardmaster.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Base64;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ReportPageTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Test
  void noTextInTheDataCanEndItsElement() throws IOException {
    JsonNode data =
        JSON.createObjectNode().put("title", "</script><!--<script>\\</ \u2028 \ud800 %s ż");

    String embedded = content(page(data), "<script id=\"data\" type=\"application/json\">");

    assertThat(embedded).doesNotContain("<").isASCII();
    assertThat(JSON.readTree(embedded)).isEqualTo(data);
  }

  @Test
  void everyImportIsInThePage() throws IOException {
    JsonNode modules =
        JSON.readTree(content(page(JSON.createObjectNode()), "type=\"importmap\">")).get("imports");
    Set<String> imported = new HashSet<>(Set.of("ui/report/main.js"));
    for (JsonNode url : modules) {
      String encoded = url.asText().substring("data:text/javascript;base64,".length());
      String source = new String(Base64.getDecoder().decode(encoded), UTF_8);
      Matcher imports = Pattern.compile("(?m)^import [^\"]*\"([^\"]+)\"").matcher(source);
      imports.results().forEach(found -> imported.add(found.group(1)));
    }

    assertThat(modules.fieldNames()).toIterable().containsExactlyInAnyOrderElementsOf(imported);
    assertThat(imported)
        .contains("ui/map/site-map.js")
        .noneMatch(name -> name.startsWith("ui/live/"));
  }

  private static String page(JsonNode data) throws IOException {
    StringBuilder page = new StringBuilder();
    ReportPage.write(data, page);
    return page.toString();
  }

  private static String content(String page, String opening) {
    int start = page.indexOf(opening) + opening.length();
    return page.substring(start, page.indexOf("</script>", start));
  }
}
