package io.yardmaster.model.order.internal;

import io.yardmaster.model.order.Incident;

/**
 * Has a method for every type of incident, and no default. So code that must answer each type does
 * not compile until it says what a new one means for it.
 */
public interface IncidentHandler {
  void stall(Incident.Stall stall);

  void closeLane(Incident.CloseLane closure);

  void breakdown(Incident.Breakdown breakdown);

  void repair(Incident.Repair repair);

  void withdraw(Incident.Withdraw withdrawal);

  void change(Incident.Change change);

  void addVehicle(Incident.AddVehicle addition);

  void removeVehicle(Incident.RemoveVehicle removal);
}
