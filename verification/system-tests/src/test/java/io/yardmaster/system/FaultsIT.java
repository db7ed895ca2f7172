package io.yardmaster.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.benchmarks.recovery.Fault;
import io.yardmaster.benchmarks.recovery.FaultRun;
import io.yardmaster.benchmarks.recovery.Service;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The short form of {@code yardmaster bench faults}. The run throws if its audit fails. */
class FaultsIT {
  @Test
  void twoPathServicesOutliveAPauseAKillAndTheLossOfBothServers() throws Exception {
    List<Fault> faults =
        List.of(
            new Fault(Fault.Kind.PAUSE, Service.PATH_SERVICE),
            Fault.DATABASE,
            new Fault(Fault.Kind.KILL, Service.PATH_SERVICE),
            Fault.BROKER);
    var script =
        new FaultRun.Script(2, service -> service == Service.PATH_SERVICE ? 2 : 1, 4, faults);
    Path logs = Files.createDirectories(Path.of("target", "logs")).toAbsolutePath();

    FaultRun.Result result =
        FaultRun.run(script, Path.of("..", ".."), Files.createTempDirectory(logs, "faults-"));

    assertThat(result.recoveries()).map(FaultRun.Recovery::fault).isEqualTo(faults);
    assertThat(result.orders()).isGreaterThanOrEqualTo(16);
  }
}
