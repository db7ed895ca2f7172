package io.yardmaster.system;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The boundaries that docs/architecture.md describes. */
class ArchitectureTest {
  static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.yardmaster");

  private static final DescribedPredicate<JavaClass> FRAMEWORKS =
      resideInAnyPackage(
          "io.quarkus..",
          "io.smallrye..",
          "io.vertx..",
          "jakarta..",
          "org.eclipse.microprofile..",
          "org.hibernate..",
          "org.apache.kafka..");

  private static final DescribedPredicate<JavaClass> PLAIN_JAVA =
      ours("model", "path", "tactical", "operational", "simulator", "gateway", "inference")
          .and(not(resideInAPackage("..service..")));

  @Test
  void theModelAndTheEnginesKnowNoFrameworkAndNoHost() {
    noClasses()
        .that(PLAIN_JAVA)
        .should()
        .dependOnClassesThat(
            FRAMEWORKS.or(resideInAPackage("io.yardmaster..").and(not(PLAIN_JAVA))))
        .check(PRODUCT);
  }

  @Test
  void theModelStandsAlone() {
    noClasses()
        .that(ours("model"))
        .should()
        .dependOnClassesThat(resideInAPackage("io.yardmaster..").and(not(ours("model"))))
        .check(PRODUCT);
  }

  @Test
  void thePathServiceSharesNoCodeWithThePlannersThatItJudges() {
    noClasses()
        .that(ours("path"))
        .should()
        .dependOnClassesThat(ours("tactical", "operational"))
        .check(PRODUCT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "orders",
        "path.service",
        "tactical.service",
        "operational.service",
        "gateway.service",
        "inference.service",
        "fleet"
      })
  void onlyTheAllInOneApplicationUsesAServicesShell(String shell) {
    assertThat(PRODUCT.that(ours(shell))).isNotEmpty();
    noClasses()
        .that(not(ours(shell, "up")))
        .should()
        .dependOnClassesThat(ours(shell))
        .check(PRODUCT);
  }

  @Test
  void commandsStartWithoutAFramework() {
    noClasses().that(ours("cli")).should().dependOnClassesThat(FRAMEWORKS).check(PRODUCT);
  }

  @Test
  void modulesFormNoCycle() {
    slices().matching("io.yardmaster.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  private static DescribedPredicate<JavaClass> ours(String... packages) {
    return resideInAnyPackage(
        Stream.of(packages).map(name -> "io.yardmaster." + name + "..").toArray(String[]::new));
  }
}
