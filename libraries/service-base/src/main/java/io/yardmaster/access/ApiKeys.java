package io.yardmaster.access;

import io.yardmaster.model.BadInputException;
import io.yardmaster.model.Sha256;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Bearer keys and their roles. It looks up digests, so timing tells nothing about a key. */
final class ApiKeys {
  private static final Pattern ENTRY = Pattern.compile("(\\p{Graph}+):(viewer|operator)");

  private final Map<String, Role> byDigest = new HashMap<>();

  /**
   * Reads {@code key1:operator,key2:viewer}.
   *
   * @throws BadInputException naming a bad entry by its place alone, since it may hold a key
   */
  ApiKeys(String list) {
    List<String> entries = list.isBlank() ? List.of() : List.of(list.split(",", -1));
    for (int index = 0; index < entries.size(); index++) {
      Matcher entry = ENTRY.matcher(entries.get(index).strip());
      if (!entry.matches()) {
        throw fault(index, "must be KEY:viewer or KEY:operator, with a key of ASCII and no spaces");
      }
      Role role = Role.valueOf(entry.group(2).toUpperCase(Locale.ROOT));
      if (byDigest.put(Sha256.of(entry.group(1)), role) != null) {
        throw fault(index, "repeats an earlier key");
      }
    }
  }

  private static BadInputException fault(int index, String cause) {
    return new BadInputException("YARDMASTER_API_KEYS: entry " + (index + 1) + " " + cause);
  }

  boolean isEmpty() {
    return byDigest.isEmpty();
  }

  Optional<Caller> find(String key) {
    String digest = Sha256.of(key);
    // Enough to tell a site's keys apart, and too little to confirm a guess at one.
    String fingerprint = digest.substring(0, 4);
    return Optional.ofNullable(byDigest.get(digest))
        .map(role -> new Caller(role, "keys", null, role.label() + " key " + fingerprint));
  }
}
