package io.yardmaster.model.internal;

import java.util.regex.Pattern;

/** JSON that is held as a string on its way out. */
public final class JsonText {
  private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

  private JsonText() {}

  /** UTF-8 cannot hold half a character, and an encoder would put a question mark in its place. */
  public static String escapeLoneSurrogates(String json) {
    return LONE_SURROGATE
        .matcher(json)
        .replaceAll(half -> "\\\\u" + Integer.toHexString(half.group().charAt(0)));
  }
}
