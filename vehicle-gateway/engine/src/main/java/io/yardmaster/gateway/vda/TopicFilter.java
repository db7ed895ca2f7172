package io.yardmaster.gateway.vda;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Quote;
import java.util.List;
import java.util.stream.IntStream;

/** The topics on which one vehicle is looked for. A level of {@code +} stands for any. */
public record TopicFilter(String pattern) {
  static final String VEHICLE = "{vehicle}";
  private static final String SITE = "{site}";

  /**
   * Fills in a dialect's template.
   *
   * @throws BadInputException if an id would change the topic's meaning
   */
  public static TopicFilter of(String template, String site, String vehicle) {
    return new TopicFilter(fill(fill(template, SITE, site), VEHICLE, vehicle));
  }

  private static String fill(String template, String placeholder, String id) {
    if (template.contains(placeholder) && id.chars().anyMatch(c -> "/+#${".indexOf(c) >= 0)) {
      throw new BadInputException(
          "the id " + Quote.of(id) + " cannot be part of a topic; give it a \"topic\" of its own");
    }
    return template.replace(placeholder, id);
  }

  static String checkTemplate(String template) {
    List<String> levels = List.of(template.split("/", -1));
    String bare = template.replace(VEHICLE, "").replace(SITE, "");
    if (bare.chars().anyMatch(c -> "#${}".indexOf(c) >= 0)
        || levels.stream().anyMatch(it -> it.isEmpty() || (it.contains("+") && it.length() > 1))
        || template.endsWith("+")) {
      throw new BadInputException(
          "\"topic\" must be like \"uagv/v2/acme/{vehicle}\", with + for any level but the last,"
              + " but found "
              + Quote.of(template));
    }
    return template;
  }

  /** The last level, which is never a wildcard. */
  public String serial() {
    return lastLevel(pattern);
  }

  public static String lastLevel(String topic) {
    return topic.substring(topic.lastIndexOf('/') + 1);
  }

  public boolean matches(String prefix) {
    String[] wanted = pattern.split("/", -1);
    String[] found = prefix.split("/", -1);
    return wanted.length == found.length
        && IntStream.range(0, wanted.length)
            .allMatch(level -> wanted[level].equals("+") || wanted[level].equals(found[level]));
  }
}
