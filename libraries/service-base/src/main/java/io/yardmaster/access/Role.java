package io.yardmaster.access;

import java.util.Locale;

/** What a caller may do. Each role includes those before it. */
enum Role {
  /** Known to the issuer, but given no role here. */
  NONE,
  VIEWER,
  OPERATOR;

  boolean includes(Role other) {
    return compareTo(other) >= 0;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
