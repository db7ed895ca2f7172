package io.yardmaster.simulator;

import io.yardmaster.model.message.PlannerSettings;
import io.yardmaster.model.order.Incident;
import io.yardmaster.model.order.Order;
import io.yardmaster.model.site.Site;
import java.util.List;

/**
 * The input of a simulation. The site is valid, and the orders and incidents are valid for it.
 *
 * @param delayProbability how likely each move is to set off a second late
 */
public record Scenario(
    Site site,
    List<Order> orders,
    List<Incident> incidents,
    PlannerSettings settings,
    double delayProbability) {
  public static Scenario of(Site site, List<Order> orders) {
    return new Scenario(site, orders, List.of(), PlannerSettings.DEFAULT, 0);
  }

  public Scenario withIncidents(List<Incident> newIncidents) {
    return new Scenario(site, orders, newIncidents, settings, delayProbability);
  }

  public Scenario withSettings(PlannerSettings newSettings) {
    return new Scenario(site, orders, incidents, newSettings, delayProbability);
  }

  public Scenario withDelayProbability(double probability) {
    return new Scenario(site, orders, incidents, settings, probability);
  }
}
