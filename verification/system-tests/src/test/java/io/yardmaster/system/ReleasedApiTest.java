package io.yardmaster.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A program that compiled against a release still does. docs/extending.md has the rules. */
class ReleasedApiTest {
  private static final Path LISTS = Path.of("src", "test", "resources", "api");
  private static final PublicApi TODAY = PublicApi.of(ArchitectureTest.PRODUCT);

  private static PublicApi released;

  @BeforeAll
  static void readTheReleaseAndWriteTheNext() throws IOException {
    released = PublicApi.parse(Files.readString(LISTS.resolve("released.txt")));
    Files.writeString(Path.of("target", "released.txt"), TODAY.asText());
  }

  @Test
  void nothingThatWasReleasedIsLost() {
    assertThat(released.membersByType()).isNotEmpty();
    assertThat(TODAY.lostSince(released)).isEmpty();
  }

  @Test
  void aNewPublicTypeIsInternalOrOfferedOnPurpose() throws IOException {
    Set<String> added = new TreeSet<>(TODAY.membersByType().keySet());
    added.removeAll(released.membersByType().keySet());
    assertThat(added)
        .as("public types that are neither released nor in an internal package")
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(LISTS.resolve("new-types.txt")));
  }

  @Test
  void aLostTypeAndAChangedMemberAreBothNamed() {
    PublicApi earlier =
        PublicApi.parse(
            """
            model.Gone
              new()
            model.Millis
              static toSeconds(long): double
              static toSeconds(long): float
            """);
    assertThat(TODAY.lostSince(earlier))
        .containsExactly("model.Gone", "model.Millis: static toSeconds(long): float");
  }
}
