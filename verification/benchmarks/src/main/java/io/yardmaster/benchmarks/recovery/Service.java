package io.yardmaster.benchmarks.recovery;

import io.yardmaster.model.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The services, each with the module that builds it. */
public enum Service {
  ORDER_SERVICE("order-service"),
  TACTICAL_PLANNER("tactical-planner/service"),
  OPERATIONAL_PLANNER("operational-planner/service"),
  PATH_SERVICE("path-service/service"),
  SIMULATED_FLEET("simulation/simulated-fleet");

  private final String module;

  Service(String module) {
    this.module = module;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Path jarIn(Path checkout) {
    return jarOf(module, checkout);
  }

  static Path jarOf(String module, Path checkout) {
    Path jar = checkout.resolve(module).resolve("target/quarkus-app/quarkus-run.jar");
    if (!Files.exists(jar)) {
      throw new BadInputException(jar + " is missing; run mvn package -DskipTests first");
    }
    return jar;
  }
}
