package io.yardmaster.path;

import io.yardmaster.model.message.Charge;
import io.yardmaster.model.message.Fact;
import io.yardmaster.model.message.Halt;
import io.yardmaster.model.message.Message;
import io.yardmaster.model.message.Report;
import io.yardmaster.model.message.Step;
import io.yardmaster.path.state.Batteries;
import io.yardmaster.path.state.Itinerary;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Writes the fleet's reports to the log: each once, in order, and only for released steps. */
final class ReportDesk {
  private static final double NOTABLE_CHARGE = 0.01;

  private final SiteLog log;

  ReportDesk(SiteLog log) {
    this.log = log;
  }

  void take(Message.Reports batch) {
    List<Report> reports = fresh(batch.reports());
    if (!reports.isEmpty()) {
      log.write(new Fact.Reported(reports));
    }
    List<Halt> halts = batch.halts().stream().filter(this::isAwaited).distinct().toList();
    if (!halts.isEmpty()) {
      log.write(new Fact.Halted(halts));
    }
    List<Charge> charges = batch.charges().stream().filter(this::isNews).toList();
    if (!charges.isEmpty()) {
      log.write(new Fact.ChargesRead(charges));
    }
  }

  private List<Report> fresh(List<Report> reports) {
    List<Report> fresh = new ArrayList<>(reports.size());
    // A step's start is report number 2 * step, and its finish is the next.
    int[] taken = new int[log.state().graph().vehicleCount()];
    for (Report report : reports) {
      int vehicle = log.state().graph().vehicle(report.vehicle());
      if (vehicle < 0) {
        continue;
      }
      Itinerary itinerary = log.state().table().of(vehicle);
      long expected = itinerary.started() + itinerary.finished() + taken[vehicle];
      if (2 * report.step() + (report.finished() ? 1 : 0) == expected
          && report.at() >= itinerary.joinedAt()
          && report.step() < itinerary.released()
          && echoes(report, itinerary.step(report.step()))) {
        taken[vehicle]++;
        fresh.add(report);
      }
    }
    return fresh;
  }

  /** A reading from before the vehicle's last report may be a repeat, and is outdated anyway. */
  private boolean isNews(Charge reading) {
    int vehicle = log.state().graph().vehicle(reading.vehicle());
    Batteries batteries = log.state().batteries();
    return vehicle >= 0
        && batteries.has(vehicle)
        && reading.level() >= 0
        && reading.level() <= 1
        && reading.at() >= log.state().table().of(vehicle).reportedAt()
        && Math.abs(reading.level() - batteries.level(vehicle, reading.at())) >= NOTABLE_CHARGE;
  }

  private static boolean echoes(Report report, Step step) {
    return step.node().equals(report.node()) && Objects.equals(step.stop(), report.stop());
  }

  private boolean isAwaited(Halt halt) {
    int vehicle = log.state().graph().vehicle(halt.vehicle());
    if (vehicle < 0) {
      return false;
    }
    Itinerary itinerary = log.state().table().of(vehicle);
    return itinerary.recall() != 0
        && itinerary.recall() == halt.recall()
        && halt.nextStep() >= itinerary.started()
        && halt.nextStep() <= itinerary.released();
  }
}
