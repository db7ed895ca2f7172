package io.yardmaster.gateway;

import io.yardmaster.model.order.Incident;
import io.yardmaster.model.site.Battery;
import io.yardmaster.model.site.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A seeded run of three vehicles with lost and late messages, restarts and incidents. */
final class Storm {
  static final int ORDERS = 8;
  private static final List<String> STATIONS = List.of("a", "b", "c", "d");

  private Storm() {}

  static Hall run(long seed) {
    List<Vehicle> fleet = new ArrayList<>(Hall.site(3).vehicles());
    fleet.set(0, fleet.get(0).withBattery(new Battery(50_000, 0.5, 0.1, 100)));
    Hall hall = new Hall(seed, Hall.site(3).withVehicles(fleet), "2.0.0", "2.1.0", "3.0.0");
    SplittableRandom random = hall.random;
    hall.releaseAhead = random.nextInt(6);
    hall.loss = random.nextDouble(0.25);
    hall.latency = random.nextDouble(0.6);
    for (ScriptedVehicle vehicle : hall.vehicles) {
      vehicle.stopsAtNextNode = random.nextBoolean();
      vehicle.listsStateRequests = random.nextInt(4) > 0;
      vehicle.keepsHorizon = random.nextInt(4) == 0;
      vehicle.cancelSeconds = random.nextDouble(4);
    }
    hall.runFor(3);
    for (int order = 0; order < ORDERS; order++) {
      int from = random.nextInt(STATIONS.size());
      int to = (from + random.nextInt(1, STATIONS.size())) % STATIONS.size();
      hall.order("o" + order, STATIONS.get(from), STATIONS.get(to));
    }
    for (int fault = 0; fault < 40; fault++) {
      drive(hall, random.nextDouble(6));
      strike(hall, hall.vehicles.get(random.nextInt(3)));
    }
    hall.unplugged.clear();
    hall.setBroker(true);
    hall.runUntil(() -> apart(hall) && hall.state().orders().active().isEmpty());
    return hall;
  }

  private static void strike(Hall hall, ScriptedVehicle vehicle) {
    switch (hall.random.nextInt(7)) {
      case 0 -> hall.restartGateway();
      case 1 -> {
        vehicle.reboot();
        hall.announce(vehicle, "ONLINE");
      }
      case 2 -> {
        hall.setBroker(false);
        drive(hall, hall.random.nextDouble(10));
        hall.setBroker(true);
      }
      case 3 -> hall.unplugged.add(vehicle.id);
      case 4 -> hall.raise(new Incident.Stall(hall.now, vehicle.id, hall.random.nextDouble(5)));
      case 5 -> hall.raise(new Incident.CloseLane(hall.now, "m", "n", hall.random.nextDouble(5)));
      default -> hall.unplugged.clear();
    }
  }

  private static void drive(Hall hall, double seconds) {
    double end = hall.now + seconds;
    hall.runUntil(() -> apart(hall) && hall.now >= end);
  }

  /** A check on positions alone. Nodes are 2 m apart, and no two lanes meet but at a node. */
  private static boolean apart(Hall hall) {
    for (int one = 0; one < 3; one++) {
      ScriptedVehicle first = hall.vehicles.get(one);
      ScriptedVehicle second = hall.vehicles.get((one + 1) % 3);
      if (Math.hypot(first.x - second.x, first.y - second.y) < 1) {
        throw new AssertionError(first.id + " meets " + second.id + " at " + hall.now);
      }
    }
    return true;
  }
}
