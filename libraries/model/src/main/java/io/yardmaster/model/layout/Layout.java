package io.yardmaster.model.layout;

import io.yardmaster.model.site.Site;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A site, with what its file held besides.
 *
 * @param format what people call the file's format
 * @param ignored a line for each kind of thing that the site leaves out
 * @param places the nodes that serve each station that the file knows by a name of its own
 */
public record Layout(
    Site site, String format, List<String> ignored, Map<String, List<String>> places) {
  public Layout {
    ignored = List.copyOf(ignored);
    places = Collections.unmodifiableMap(new LinkedHashMap<>(places));
  }

  /** A file that holds nothing but the site. */
  static Layout whole(Site site, String format) {
    return new Layout(site, format, List.of(), Map.of());
  }
}
