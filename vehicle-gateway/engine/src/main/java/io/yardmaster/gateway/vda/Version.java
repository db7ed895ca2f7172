package io.yardmaster.gateway.vda;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.validation.Quote;

/** The versions of VDA 5050 that differ in what we send. */
enum Version {
  V2_0,
  V2_1,
  V3_0;

  /** Reads a header's version. Later minor versions only add, so they count as the last known. */
  static Version of(String header) {
    if (!header.matches("[23]\\.\\d{1,3}(\\.\\d{1,3})?")) {
      throw new BadInputException(
          "version " + Quote.of(header) + " is not supported; use 2.0.0, 2.1.0 or 3.0.0");
    }
    if (header.startsWith("3")) {
      return V3_0;
    }
    return header.equals("2.0") || header.startsWith("2.0.") ? V2_0 : V2_1;
  }
}
