package io.yardmaster.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

/** Holds the manifests, the images and docs/configuration.md to the code. Needs no cluster. */
class DeploymentTest {
  private static final String CORE = "io.fabric8.kubernetes.api.model.";
  private static final String STRIMZI = "io.strimzi.api.kafka.model.";
  private static final Map<String, List<String>> MODELS =
      Map.of(
          "v1", List.of(CORE),
          "apps/v1", List.of(CORE + "apps."),
          "policy/v1", List.of(CORE + "policy.v1."),
          "networking.k8s.io/v1", List.of(CORE + "networking.v1."),
          "monitoring.coreos.com/v1", List.of("io.fabric8.openshift.api.model.monitoring.v1."),
          "kafka.strimzi.io/v1",
              List.of(STRIMZI + "kafka.", STRIMZI + "nodepool.", STRIMZI + "user."));
  private static final Set<String> WITHOUT_A_JAVA_MODEL =
      Set.of("keda.sh/v1alpha1", "postgresql.cnpg.io/v1", "barmancloud.cnpg.io/v1");
  private static final Pattern SECRET = Pattern.compile("PASSWORD|_KEYS?$|JAAS|AUTHORIZATION");

  // The models keep unknown fields unless this stops them.
  private static final ObjectMapper STRICT =
      new ObjectMapper()
          .setAnnotationIntrospector(
              new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                  return false;
                }
              });

  private static Settings settings;

  @BeforeAll
  static void readSettings() throws Exception {
    settings = new Settings();
  }

  @Test
  void theReferenceHasEverySettingAndNoOther() throws IOException {
    List<String> listed =
        matches(
            "`((?:yardmaster|quarkus|kafka)\\.[\\w.\"-]+)`",
            firstCells(read("docs/configuration.md")));
    assertThat(listed).containsAll(settings.own()).allMatch(settings::exists);
  }

  private static String firstCells(String page) {
    return String.join("\n", matches("(?m)^\\|([^|]*)\\|", page));
  }

  @Test
  void theChecksNoticeMistakes() throws IOException {
    assertThat(
            List.of(
                "QUARKUS_HTTP_PROT",
                "KAFKA_SASL_JAAS",
                "YARDMASTER_API_KEY",
                "QUARKUS_DATASOURCE_DB_KIND"))
        .noneMatch(settings::exists);
    JsonNode misspelt =
        Manifests.documents("{apiVersion: apps/v1, kind: Deployment, spec: {replica: 2}}").get(0);
    assertThatThrownBy(() -> checkAgainstModel(misspelt)).hasMessageContaining("\"replica\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "production", "gpu"})
  void anOverlayIsValidAndSafe(String overlay) throws Exception {
    List<JsonNode> resources = render(overlay);
    for (JsonNode resource : resources) {
      checkAgainstModel(resource);
    }
    assertThat(ofKind("Secret", resources)).isEmpty();
    List<String> names = ofKind("Deployment", resources).map(DeploymentTest::name).toList();
    String absent = overlay.equals("local") ? "vehicle-gateway" : "simulated-fleet";
    assertThat(names)
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(Service.values())
                .map(Service::label)
                .filter(name -> !name.equals(absent))
                .toList());
    assertThat(ofKind("PodDisruptionBudget", resources).map(DeploymentTest::name))
        .hasSameElementsAs(names);
    assertThat(
            ofKind("ScaledObject", resources)
                .map(each -> each.at("/spec/scaleTargetRef/name").asText()))
        .isSubsetOf(names);
    assertThat(ofKind("Service", resources).map(DeploymentTest::name))
        .containsAll(
            ofKind("Ingress", resources)
                .flatMap(ingress -> ingress.findValues("service").stream())
                .map(backend -> backend.get("name").asText())
                .toList());
    ofKind("Deployment", resources).forEach(deployment -> checkService(deployment, resources));
    ofKind("Kafka", resources)
        .forEach(
            kafka ->
                assertThat(keys(kafka.at("/spec/kafka/config")))
                    .allMatch(DeploymentTest::isBrokers));
    ofKind("StatefulSet", resources)
        .flatMap(server -> server.findPath("env").findValuesAsText("name").stream())
        .filter(name -> name.startsWith("KAFKA_"))
        .forEach(name -> assertThat(name).matches(DeploymentTest::isBrokers));
  }

  private static void checkService(JsonNode deployment, List<JsonNode> resources) {
    JsonNode pod = deployment.at("/spec/template/spec");
    JsonNode container = pod.at("/containers/0");
    assertThat(pod.get("containers")).hasSize(1);
    assertThat(container.get("image").asText()).startsWith("yardmaster/" + name(deployment) + ":");
    assertThat(pod.at("/securityContext/runAsNonRoot").asBoolean()).isTrue();
    assertThat(container.at("/securityContext/readOnlyRootFilesystem").asBoolean()).isTrue();
    assertThat(keys(container)).contains("startupProbe", "livenessProbe", "readinessProbe");
    assertThat(keys(container.at("/resources/requests"))).contains("cpu", "memory");
    assertThat(keys(container.at("/resources/limits"))).contains("memory");

    String shared = container.at("/envFrom/0/configMapRef/name").asText();
    JsonNode plain =
        ofKind("ConfigMap", resources)
            .filter(map -> name(map).equals(shared))
            .findFirst()
            .orElseThrow()
            .get("data");
    assertThat(plain.path("QUARKUS_PROFILE").asText()).isEqualTo("production");
    assertThat(keys(plain)).allMatch(settings::exists).noneMatch(SECRET.asPredicate());
    for (JsonNode variable : container.path("env")) {
      String name = variable.get("name").asText();
      assertThat(name).matches(settings::exists);
      assertThat(variable.has("value") && SECRET.matcher(name).find()).as(name).isFalse();
    }
  }

  @Test
  void theComposeFileBuildsEveryServiceAndSetsOnlyWhatExists() throws IOException {
    // This parser resolves anchors and merges.
    JsonNode services =
        Api.JSON.valueToTree(new Yaml().load(read("docker/compose.yaml"))).get("services");
    for (Service service : Service.values()) {
      JsonNode container = services.get(service.label());
      assertThat(container.at("/build/args/MODULE").asText()).isEqualTo(service.module());
      assertThat(container.path("pull_policy").asText()).isEqualTo("build");
      assertThat(keys(container.get("environment")))
          .contains("YARDMASTER_API_KEYS")
          .allMatch(settings::exists);
    }
    assertThat(keys(services.at("/kafka/environment"))).allMatch(DeploymentTest::isBrokers);
    for (JsonNode container : services) {
      container.path("ports").forEach(port -> assertThat(port.asText()).startsWith("127.0.0.1:"));
      for (var variable : container.get("environment").properties()) {
        if (SECRET.matcher(variable.getKey()).find()) {
          assertThat(variable.getValue().asText()).startsWith("${");
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jvm", "native", "cuda"})
  void anImageRunsTheProductionProfileAndNotAsRoot(String kind) throws IOException {
    String file = read("docker/" + kind + ".Dockerfile");
    assertThat(file).contains("QUARKUS_PROFILE=production").containsPattern("(?m)^USER [1-9]");
    assertThat(matches("\\b([A-Z_]+)=", String.join(" ", matches("(?m)^ENV (.*)", file))))
        .isNotEmpty()
        .allMatch(settings::exists);
  }

  @Test
  void theJvmImageAndTheWorkflowBuildEveryService() throws IOException {
    for (Service service : Service.values()) {
      assertThat(read("docker/jvm.Dockerfile")).contains(":" + service.label());
      assertThat(read(".github/workflows/images.yml")).contains(service.module());
    }
  }

  private static List<JsonNode> render(String overlay) throws Exception {
    Process kubectl;
    try {
      kubectl =
          new ProcessBuilder(
                  "kubectl",
                  "kustomize",
                  Manifests.FOLDER.resolve("overlays/" + overlay).toString())
              .redirectErrorStream(true)
              .start();
    } catch (IOException e) {
      // CI installs it, and .ci/deploy fails without it.
      return Assumptions.abort("kubectl is not on the PATH");
    }
    String output = new String(kubectl.getInputStream().readAllBytes(), UTF_8);
    assertThat(kubectl.waitFor()).as(output).isZero();
    return Manifests.documents(output);
  }

  private static void checkAgainstModel(JsonNode resource) throws IOException {
    String version = resource.get("apiVersion").asText();
    if (!WITHOUT_A_JAVA_MODEL.contains(version)) {
      Class<?> model =
          MODELS.getOrDefault(version, List.of()).stream()
              .flatMap(prefix -> load(prefix + resource.get("kind").asText()))
              .findFirst()
              .orElseThrow(() -> new AssertionError("no such kind: " + resource));
      STRICT.treeToValue(resource, model);
    }
  }

  private static Stream<Class<?>> load(String name) {
    try {
      return Stream.of(Class.forName(name));
    } catch (ClassNotFoundException e) {
      return Stream.empty();
    }
  }

  private static boolean isBrokers(String name) {
    String variable = Settings.variable(name).replaceFirst("^KAFKA_", "");
    return variable.equals("HEAP_OPTS")
        || KafkaConfig.configDef().names().stream()
            .map(Settings::variable)
            .anyMatch(variable::equals);
  }

  private static Stream<JsonNode> ofKind(String kind, List<JsonNode> resources) {
    return resources.stream().filter(resource -> resource.get("kind").asText().equals(kind));
  }

  private static String name(JsonNode resource) {
    return resource.at("/metadata/name").asText();
  }

  private static List<String> keys(JsonNode object) {
    return object.properties().stream().map(Map.Entry::getKey).toList();
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static String read(String file) throws IOException {
    return Files.readString(Path.of("..", "..", file));
  }
}
