package io.yardmaster.model.io;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.Quote;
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
    Line first =
        Line.allOf(content)
            .findFirst()
            .orElseThrow(() -> new BadInputException("the file is empty"));
    throw first.fault(
        "not a site: expected JSON, or a grid map's \"rows,columns\", but found "
            + Quote.of(first.text()));
  }
}
