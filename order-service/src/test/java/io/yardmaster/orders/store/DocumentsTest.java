package io.yardmaster.orders.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.io.Json;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The samples are what databases hold. A field that is renamed or dropped needs a migration. */
class DocumentsTest {
  @ParameterizedTest
  @CsvSource({
    "order.json, io.yardmaster.orders.book.TrackedOrder",
    "run.json, io.yardmaster.orders.book.SiteRun",
    "layout.json, io.yardmaster.model.site.Site"
  })
  void aStoredDocumentKeepsEveryField(String file, Class<?> type) throws IOException {
    try (InputStream stream = DocumentsTest.class.getResourceAsStream("/schema-1/" + file)) {
      String stored = new String(stream.readAllBytes(), UTF_8);

      JsonNode rewritten = Json.parse(Documents.write(Documents.read(stored, type)));

      assertThat(rewritten.properties()).containsAll(Json.parse(stored).properties());
    }
  }
}
