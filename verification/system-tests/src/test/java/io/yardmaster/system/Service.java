package io.yardmaster.system;

import java.nio.file.Path;
import java.util.Locale;

/** The services that are deployed, each from a module of its own. */
enum Service {
  ORDER_SERVICE("order-service"),
  TACTICAL_PLANNER("tactical-planner/service"),
  OPERATIONAL_PLANNER("operational-planner/service"),
  PATH_SERVICE("path-service/service"),
  INFERENCE_SERVICE("inference-service/service"),
  VEHICLE_GATEWAY("vehicle-gateway/service"),
  SIMULATED_FLEET("simulation/simulated-fleet");

  private final String module;

  Service(String module) {
    this.module = module;
  }

  String module() {
    return module;
  }

  /** Of its artifact, image and deployment. */
  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Path target() {
    return Path.of("..", "..", module, "target");
  }
}
