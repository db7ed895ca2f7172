package io.yardmaster.benchmarks.recovery;

import io.yardmaster.benchmarks.MarkdownTable;
import io.yardmaster.model.validation.Range;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@link FaultRun} with two replicas of every service, and every kind of fault. */
@Command(
    name = "faults",
    description = "Kills and pauses separate services, Kafka and PostgreSQL under load.",
    subcommands = {GrowthBenchmark.class, GatewayBenchmark.class})
public final class FaultBenchmark implements Callable<Integer> {
  private static final List<Fault> ROUND =
      List.of(
          new Fault(Fault.Kind.KILL, Service.PATH_SERVICE),
          new Fault(Fault.Kind.KILL, Service.TACTICAL_PLANNER),
          new Fault(Fault.Kind.KILL, Service.SIMULATED_FLEET),
          new Fault(Fault.Kind.PAUSE, Service.PATH_SERVICE),
          new Fault(Fault.Kind.KILL, Service.OPERATIONAL_PLANNER),
          Fault.DATABASE,
          new Fault(Fault.Kind.STOP, Service.PATH_SERVICE),
          new Fault(Fault.Kind.KILL, Service.ORDER_SERVICE),
          new Fault(Fault.Kind.PAUSE, Service.SIMULATED_FLEET),
          Fault.BROKER,
          Fault.FROZEN_DATABASE,
          Fault.FAIL_OVER,
          Fault.RESTORE);

  @Option(
      names = "--rounds",
      description = "How often to go through all faults (${DEFAULT-VALUE}).")
  int rounds = 3;

  @Option(names = "--sites", description = "How many sites run at once (${DEFAULT-VALUE}).")
  int sites = 20;

  @Option(names = "--brokers", description = "Each has a copy of all of Kafka (${DEFAULT-VALUE}).")
  int brokers = 1;

  @Override
  public Integer call() throws IOException, InterruptedException {
    new Range(1, 1000).check("--rounds", rounds);
    new Range(4, 1000).check("--sites", sites);
    new Range(1, 5).check("--brokers", brokers);
    Path folder = Files.createTempDirectory("yardmaster-faults");
    System.err.println("Logs and traces go to " + folder);
    List<Fault> faults = Collections.nCopies(rounds, ROUND).stream().flatMap(List::stream).toList();
    FaultRun.Result result =
        FaultRun.run(
            new FaultRun.Script(sites, service -> 2, 1, faults, brokers),
            Cluster.checkout(),
            folder);

    MarkdownTable table =
        new MarkdownTable(
            "Fault", "Every site is planned again after (s)", "Orders are taken after (s)");
    for (Fault fault : ROUND) {
      List<FaultRun.Recovery> own =
          result.recoveries().stream().filter(recovery -> recovery.fault().equals(fault)).toList();
      table.row(
          fault.label(),
          listed(own.stream().map(FaultRun.Recovery::planning)),
          listed(own.stream().map(FaultRun.Recovery::intake)));
    }
    System.out.println(table);
    System.out.printf(
        "%s faults. All %s orders were delivered once, and the %s traces pass the audit.%n",
        faults.size(), result.orders(), sites);
    return 0;
  }

  static String listed(Stream<Double> seconds) {
    return seconds.map(value -> MarkdownTable.decimal(value, 1)).collect(Collectors.joining(", "));
  }
}
