package io.yardmaster.model.layout;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.model.io.InputText;
import io.yardmaster.model.io.Json;
import io.yardmaster.model.io.Line;
import io.yardmaster.model.io.SiteJson;
import io.yardmaster.model.io.Xml;
import io.yardmaster.model.io.Yaml;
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
    if (LifReader.begins(content)) {
      return fromJson(Json.parseLeniently(content));
    } else if (Json.begins(content)) {
      return fromJson(Json.parse(content));
    } else if (Xml.begins(content)) {
      OpenTcsReader.checkCounts(content);
      return OpenTcsReader.read(Xml.parse(content));
    } else if (GridMap.begins(content)) {
      return Layout.whole(GridMap.read(content), "a grid map");
    } else if (MovingAiMap.begins(content)) {
      return MovingAiMap.read(content);
    } else if (RmfReader.begins(content)) {
      return RmfReader.read(Yaml.parse(content));
    }
    throw Line.unknownFormat(
        content, "a site or LIF in JSON, openTCS XML, Open-RMF YAML, or a grid or MovingAI map");
  }

  private static Layout fromJson(JsonNode file) {
    if (!file.has("nodes") && LifReader.recognises(file)) {
      return LifReader.read(file);
    } else if (!file.has("nodes") && file.has("levels")) {
      return RmfReader.read(file);
    }
    return Layout.whole(SiteJson.read(file), "a native site");
  }
}
