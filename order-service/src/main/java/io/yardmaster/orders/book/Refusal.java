package io.yardmaster.orders.book;

import io.yardmaster.model.validation.Quote;

/** A well-formed request that cannot be granted. The message is one line for the user. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Why a request is refused. */
  public enum Kind {
    /** It names a site, order or route that does not exist. */
    UNKNOWN,
    /** It contradicts what is stored, or comes too late. */
    CONFLICT,
    /** The site could never carry it out. */
    UNSERVABLE,
    /** It is past a stated limit. */
    TOO_LARGE,
    /** It is in a character set that is not known. */
    UNSUPPORTED,
    /** It is past a limit that time will clear, and can be sent again. */
    BUSY
  }

  private final Kind kind;

  public Refusal(Kind kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }

  public static Refusal noSite(String site) {
    return new Refusal(Kind.UNKNOWN, "there is no site " + Quote.of(site));
  }

  public static Refusal noOrder(String id) {
    return new Refusal(Kind.UNKNOWN, "the site has no order " + Quote.of(id));
  }

  public static Refusal noVehicle(String id, Fleet fleet) {
    String why = fleet.refused().get(id);
    return new Refusal(
        Kind.UNKNOWN,
        "the site has no vehicle "
            + Quote.of(id)
            + (why == null ? "" : "; adding it was refused: " + why));
  }

  public Kind kind() {
    return kind;
  }
}
