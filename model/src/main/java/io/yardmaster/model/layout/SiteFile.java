package io.yardmaster.model.layout;

import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.Line;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.SiteValidator;
import java.nio.file.Path;

/** Reads a valid site, in whichever format its content shows. */
public final class SiteFile {
  private SiteFile() {}

  public static Site read(Path file) {
    return read(InputText.read(file));
  }

  public static Site read(InputText text) {
    return layout(text).site();
  }

  public static Layout layout(InputText text) {
    return text.parse(
        content -> {
          Layout layout = inItsFormat(content);
          SiteValidator.validate(layout.site());
          return layout;
        });
  }

  private static Layout inItsFormat(String content) {
    if (Json.begins(content)) {
      return Layout.whole(SiteJson.read(Json.parse(content)), "a native site");
    }
    if (GridMap.begins(content)) {
      return Layout.whole(GridMap.read(content), "a grid map");
    }
    throw Line.unknownFormat(content, "a site in JSON, or a grid map's \"rows,columns\"");
  }
}
