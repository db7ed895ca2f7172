package io.yardmaster.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.yardmaster.model.batch.Plan;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Checks what {@code sources-only} would give to GraalVM. It is no proof that an image builds. */
@DisabledIfSystemProperty(named = "yardmaster.native", matches = "true")
class NativeImageIT {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.yardmaster");

  private static final Pattern OF_THE_MACHINE =
      Pattern.compile(
          "java\\.util\\.(Random|SplittableRandom|Timer)\\..*|java\\.security\\.SecureRandom\\..*"
              + "|java\\.lang\\.(Thread|Runtime)\\..*|java\\.lang\\.System\\.(nanoTime|currentTimeMillis|getenv|getProperty)"
              + "|java\\.util\\.concurrent\\.Executors\\..*|java\\.net\\.http\\..*|.*\\.(now|randomUUID)|ai\\.onnxruntime\\..*");

  /** The entries of the jars of one service, and the settings for GraalVM among them. */
  private static final class Sources {
    final Set<String> entries = new HashSet<>();
    final Set<String> ownResources = new TreeSet<>();
    final Set<String> reflective = new HashSet<>();
    final Set<String> jni = new HashSet<>();
    final List<Pattern> included = new ArrayList<>();

    Sources(Service service) throws IOException {
      try (Stream<Path> files = Files.walk(service.target().resolve("native-sources"))) {
        for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).toList()) {
          read(jar);
        }
      }
    }

    private void read(Path jar) throws IOException {
      boolean own = jar.getFileName().toString().matches("io\\.yardmaster\\..*|.*-runner\\.jar");
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          String name = entry.getName();
          entries.add(name);
          if (name.matches("META-INF/native-image/.*-config\\.json")) {
            note(name, Api.JSON.readTree(zip.getInputStream(entry)));
          } else if (own
              && name.matches("(io/yardmaster|db|META-INF/resources)/.*[^/]")
              && !name.endsWith(".class")) {
            ownResources.add(name);
          }
        }
      }
    }

    private void note(String file, JsonNode config) {
      if (file.endsWith("reflect-config.json")) {
        config.forEach(type -> reflective.add(type.path("name").asText()));
      } else if (file.endsWith("jni-config.json")) {
        config.forEach(type -> jni.add(type.path("name").asText()));
      } else if (file.endsWith("resource-config.json")) {
        config
            .at("/resources/includes")
            .findValuesAsText("pattern")
            .forEach(each -> included.add(Pattern.compile(each)));
      }
    }

    boolean holds(JavaClass type) {
      return entries.contains(type.getName().replace('.', '/') + ".class");
    }

    boolean includes(String resource) {
      return included.stream().anyMatch(pattern -> pattern.matcher(resource).matches());
    }
  }

  @ParameterizedTest
  @EnumSource
  void aServiceRegistersAllThatItSerialisesOrLoads(Service service) throws IOException {
    Sources sources = new Sources(service);
    Set<String> unregistered = new SerialisedTypes(PRODUCT, sources::holds).names();
    assertThat(unregistered).contains(Plan.VehicleRoute.class.getName());
    unregistered.removeAll(sources.reflective);
    assertThat(unregistered).as("types to name in a @RegisterForReflection").isEmpty();

    assertThat(sources.ownResources).allMatch(sources::includes);
    assertThat(sources.entries)
        .filteredOn(
            name -> name.matches("linux/amd64/libzstd.*|ai/onnxruntime/native/linux-x64/.+"))
        .isNotEmpty()
        .allMatch(sources::includes);
    assertThat(sources.jni)
        .isNotEmpty()
        .filteredOn(name -> name.matches("(com\\.github|ai)\\..*"))
        .allMatch(name -> sources.entries.contains(name.replace('.', '/') + ".class"));
  }

  @Test
  void everyClassThatOnnxRuntimeLooksUpIsOpenToJni() throws IOException {
    String library;
    try (InputStream in =
        getClass()
            .getResourceAsStream("/ai/onnxruntime/native/linux-x64/libonnxruntime4j_jni.so")) {
      library = new String(in.readAllBytes(), ISO_8859_1);
    }
    List<String> wanted =
        Pattern.compile("(?<=\\x00)(ai/onnxruntime|java/lang)/[\\w$]+")
            .matcher(library)
            .results()
            .map(MatchResult::group)
            .map(name -> name.replace('/', '.'))
            .toList();
    assertThat(wanted).isNotEmpty().isSubsetOf(new Sources(Service.INFERENCE_SERVICE).jni);
  }

  /** Quarkus runs static initialisers while it builds the image. */
  @ParameterizedTest
  @EnumSource
  void noStaticInitialiserCapturesTheBuildMachine(Service service) throws IOException {
    Sources sources = new Sources(service);
    assertThat(
            PRODUCT.stream()
                .filter(sources::holds)
                .flatMap(type -> type.getStaticInitializer().stream())
                .flatMap(initialiser -> initialiser.getCallsFromSelf().stream())
                .filter(
                    call ->
                        OF_THE_MACHINE
                            .matcher(call.getTargetOwner().getName() + "." + call.getName())
                            .matches()))
        .isEmpty();
  }
}
