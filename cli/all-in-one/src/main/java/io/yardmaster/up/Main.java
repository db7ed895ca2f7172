package io.yardmaster.up;

import io.quarkus.runtime.annotations.QuarkusMain;
import io.yardmaster.cli.Yardmaster;
import java.util.logging.Level;
import java.util.logging.Logger;

/** The command line comes first. Quarkus boots only once {@link AllInOne} has its servers. */
@QuarkusMain
public final class Main {
  private Main() {}

  public static void main(String... arguments) {
    // Until Quarkus has set up logging, it hoards all that Kafka says, down to every request.
    Logger.getLogger("").setLevel(Level.SEVERE);
    // Kafka loads Log4j, which logs nothing here, but complains if Ctrl-C came first.
    System.setProperty("log4j2.shutdownHookEnabled", "false");
    Yardmaster.main(arguments);
  }
}
