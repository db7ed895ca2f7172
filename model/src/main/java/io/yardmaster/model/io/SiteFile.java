package io.yardmaster.model.io;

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
    return text.parse(
        content -> {
          Site site = inItsFormat(content);
          SiteValidator.validate(site);
          return site;
        });
  }

  private static Site inItsFormat(String content) {
    if (Json.begins(content)) {
      return SiteJson.read(Json.parse(content));
    }
    if (GridMap.begins(content)) {
      return GridMap.read(content);
    }
    throw Line.unknownFormat(content, "a site in JSON, or a grid map's \"rows,columns\"");
  }
}
