package io.yardmaster.model.io;

import io.yardmaster.model.BadInputException;
import java.time.Instant;

/** Converts real time to seconds on a site's clock. */
@FunctionalInterface
public interface Timestamps {
  /** For input that belongs to no running clock, such as a file. */
  Timestamps REFUSED =
      moment -> {
        throw new BadInputException(
            "must be seconds on the site's clock; timestamps are taken over HTTP and Kafka only");
      };

  /** For checking the form of input that a service will convert. */
  Timestamps UNCONVERTED = moment -> 0;

  double secondsAt(Instant moment);
}
