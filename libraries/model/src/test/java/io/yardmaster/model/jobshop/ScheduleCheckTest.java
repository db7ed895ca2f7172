package io.yardmaster.model.jobshop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ScheduleCheckTest {
  private static final JobShop HEAD_ON = JobShopFile.parse("2 2\n0 2 1 2\n1 2 0 2");

  private static Optional<String> fault(boolean allowSwap, Long... secondJob) {
    return ScheduleCheck.fault(
        HEAD_ON, JobShopSchedule.of(List.of(List.of(0L, 2L, 4L), List.of(secondJob))), allowSwap);
  }

  @Test
  void swapNeedsPermission() {
    assertThat(fault(true, 0L, 2L, 4L)).isEmpty();
    assertThat(fault(false, 0L, 2L, 4L)).hasValue("machine 1 is not free for job 0 at 2");
    assertThat(fault(false, 4L, 6L, 8L)).isEmpty();
  }

  @Test
  void waitingJobBlocksItsMachine() {
    assertThat(fault(true, 0L, 3L, 5L)).hasValue("machine 1 is not free for job 0 at 2");
  }

  @Test
  void operationTakesItsDuration() {
    assertThat(fault(true, 4L, 5L, 8L)).hasValue("job 1 moves on too soon, at 5");
  }
}
