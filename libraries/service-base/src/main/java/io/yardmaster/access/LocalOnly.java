package io.yardmaster.access;

import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Keeps other web pages away from a service on loopback, which the user's browser can reach for
 * them. The host check stops a name that was rebound to loopback, and the origin check the rest.
 */
final class LocalOnly {
  private static final Pattern LOOPBACK =
      Pattern.compile("localhost|127(\\.\\d{1,3}){3}|::1|\\[::1]", Pattern.CASE_INSENSITIVE);

  private final Set<String> furtherHosts = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  LocalOnly(Collection<String> furtherHosts) {
    furtherHosts.forEach(host -> this.furtherHosts.add(host.strip()));
  }

  /** By its spelling alone, since anyone can make a name resolve to loopback. */
  static boolean isLoopback(String host) {
    return LOOPBACK.matcher(host).matches();
  }

  /** Any port will do, so that a tunnel works. */
  Optional<Denial> objection(HttpServerRequest request) {
    HostAndPort authority = request.authority();
    if (authority == null
        || !(isLoopback(authority.host()) || furtherHosts.contains(authority.host()))) {
      return Optional.of(
          Denial.forbidden(
              "this service answers to localhost; other names go in yardmaster.allowed-hosts"));
    }
    return isFromAnotherPage(request, authority)
        ? Optional.of(Denial.forbidden("requests from other web pages are refused"))
        : Optional.empty();
  }

  private static boolean isFromAnotherPage(HttpServerRequest request, HostAndPort authority) {
    String origin = request.getHeader(HttpHeaders.ORIGIN);
    if (origin != null) {
      String own = authority.host() + (authority.port() < 0 ? "" : ":" + authority.port());
      return !origin.equalsIgnoreCase("http://" + own)
          && !origin.equalsIgnoreCase("https://" + own);
    }
    String site = request.getHeader("Sec-Fetch-Site");
    boolean followsLink =
        HttpMethod.GET.equals(request.method())
            && "document".equals(request.getHeader("Sec-Fetch-Dest"));
    return ("cross-site".equals(site) || "same-site".equals(site)) && !followsLink;
  }
}
