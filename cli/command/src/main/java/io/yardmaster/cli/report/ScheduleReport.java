package io.yardmaster.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.yardmaster.model.jobshop.JobShop;
import io.yardmaster.model.jobshop.JobShopSchedule;

/** The data from which a page draws a job shop's schedule. */
public final class ScheduleReport {
  private ScheduleReport() {}

  public static JsonNode data(
      JobShop shop, JobShopSchedule schedule, String name, String subtitle) {
    ObjectNode data = Reports.begin("schedule", "Schedule for " + name, subtitle);
    data.set("shop", Reports.tree(shop));
    data.set("schedule", Reports.tree(schedule));
    return data.put("lowerBound", shop.lowerBound());
  }
}
