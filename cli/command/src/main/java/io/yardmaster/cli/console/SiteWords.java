package io.yardmaster.cli.console;

import io.yardmaster.model.internal.WorkPlaces;
import io.yardmaster.model.io.Fields;
import io.yardmaster.model.site.Node;
import io.yardmaster.model.site.Role;
import io.yardmaster.model.site.Site;
import io.yardmaster.model.validation.Quote;

/** Names a site in a line, with its counts. */
public final class SiteWords {
  private SiteWords() {}

  public static String of(Site site) {
    return "site %s (nodes: %s, lanes: %s, stations: %s, parking places: %s, vehicles: %s, spacing: %s)"
        .formatted(
            Quote.of(site.id()),
            site.nodes().size(),
            site.lanes().size(),
            WorkPlaces.of(site).size(),
            site.nodes().stream()
                .filter(node -> node.has(Role.PARKING))
                .mapToLong(Node::capacity)
                .sum(),
            site.vehicles().size(),
            Fields.spelling(site.spacing()));
  }
}
