package io.yardmaster.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.yardmaster.cli.sizing.Sizing;

/** The data from which a page plots a comparison of fleets and planners. */
public final class SizingReport {
  private SizingReport() {}

  public static JsonNode data(Sizing sizing, String name, String subtitle) {
    return Reports.begin("sizing", "Fleet sizing for " + name, subtitle).setAll(sizing.toJson());
  }
}
