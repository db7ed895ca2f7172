package io.yardmaster.system;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.yardmaster.embedded.LocalKafka;
import io.yardmaster.embedded.LocalPostgres;
import io.yardmaster.embedded.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.sql.Connection;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/**
 * Kafka and PostgreSQL as the production overlay has them: TLS, SCRAM, and a Kafka user with rights
 * to Yardmaster's names alone. The test itself uses Kafka's plain listener.
 */
final class SecureServers implements AutoCloseable {
  private static final String USER = "services";
  private static final String SCRAM = "org.apache.kafka.common.security.scram.ScramLoginModule";

  private final String password = UUID.randomUUID().toString();
  private final int securePort = Loopback.freePort();
  private final Path certificate;
  private final Path keyAndCertificate;
  private final LocalPostgres postgres;
  private final LocalKafka kafka;

  SecureServers(Path folder) throws Exception {
    certificate = folder.resolve("ca.crt");
    keyAndCertificate = folder.resolve("server.pem");
    makeCertificate(folder.resolve("server.p12"));
    postgres = LocalPostgres.start(folder.resolve("postgres"));
    try {
      requireTls(folder.resolve("postgres/data"));
      kafka = LocalKafka.start(folder.resolve("kafka"), Loopback.freePort(), this::addListener);
      addUser();
    } catch (Exception e) {
      postgres.close();
      throw e;
    }
  }

  private void makeCertificate(Path store) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of("-genkeypair", "-alias", "server", "-keyalg", "EC"));
    command.addAll(List.of("-dname", "CN=" + Loopback.HOST, "-ext", "san=ip:" + Loopback.HOST));
    command.addAll(List.of("-keystore", store.toString(), "-storepass", password));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    KeyStore keys = KeyStore.getInstance(store.toFile(), password.toCharArray());
    String own = pem("CERTIFICATE", keys.getCertificate("server").getEncoded());
    String key = pem("PRIVATE KEY", keys.getKey("server", password.toCharArray()).getEncoded());
    Files.writeString(certificate, own);
    Files.writeString(keyAndCertificate, key + own);
    Files.setPosixFilePermissions(keyAndCertificate, PosixFilePermissions.fromString("rw-------"));
  }

  private static String pem(String kind, byte[] content) {
    String lines = Base64.getMimeEncoder(64, "\n".getBytes(US_ASCII)).encodeToString(content);
    return "-----BEGIN " + kind + "-----\n" + lines + "\n-----END " + kind + "-----\n";
  }

  private void requireTls(Path data) throws Exception {
    try (Connection connection = postgres.connect();
        Statement statement = connection.createStatement()) {
      statement.execute("alter system set ssl_cert_file = '" + certificate + "'");
      statement.execute("alter system set ssl_key_file = '" + keyAndCertificate + "'");
      statement.execute("alter system set ssl = on");
      Files.writeString(
          data.resolve("pg_hba.conf"), "hostssl all all 127.0.0.1/32 scram-sha-256\n");
      statement.execute("select pg_reload_conf()");
    }
  }

  private void addListener(Properties broker) {
    String listener = ",SASL_SSL://" + Loopback.HOST + ":" + securePort;
    broker.put("listeners", broker.get("listeners") + listener);
    broker.put("advertised.listeners", broker.get("advertised.listeners") + listener);
    broker.put(
        "listener.security.protocol.map",
        "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL");
    broker.put("ssl.keystore.type", "PEM");
    broker.put("ssl.keystore.location", keyAndCertificate.toString());
    broker.put("sasl.enabled.mechanisms", "SCRAM-SHA-512");
    broker.put("listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config", SCRAM + " required;");
    broker.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
    broker.put("super.users", "User:ANONYMOUS");
  }

  private void addUser() throws Exception {
    var scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
    var all =
        new AccessControlEntry("User:" + USER, "*", AclOperation.ALL, AclPermissionType.ALLOW);
    try (Admin admin = Admin.create(kafka.connection())) {
      admin
          .alterUserScramCredentials(
              List.of(new UserScramCredentialUpsertion(USER, scram, password)))
          .all()
          .get();
      admin
          .createAcls(
              Stream.of(ResourceType.TOPIC, ResourceType.GROUP, ResourceType.TRANSACTIONAL_ID)
                  .map(type -> new ResourcePattern(type, "yardmaster.", PatternType.PREFIXED))
                  .map(names -> new AclBinding(names, all))
                  .toList())
          .all()
          .get();
    }
  }

  LocalKafka kafka() {
    return kafka;
  }

  List<String> secrets() {
    return List.of(password, postgres.quarkusProperties().get("quarkus.datasource.password"));
  }

  Map<String, String> kafkaSettings() {
    return Map.of(
        "KAFKA_BOOTSTRAP_SERVERS",
        Loopback.HOST + ":" + securePort,
        "KAFKA_SECURITY_PROTOCOL",
        "SASL_SSL",
        "KAFKA_SASL_MECHANISM",
        "SCRAM-SHA-512",
        "KAFKA_SASL_JAAS_CONFIG",
        SCRAM + " required username=\"" + USER + "\" password=\"" + password + "\";",
        "KAFKA_SSL_TRUSTSTORE_TYPE",
        "PEM",
        "KAFKA_SSL_TRUSTSTORE_LOCATION",
        certificate.toString());
  }

  Map<String, String> databaseSettings() {
    Map<String, String> plain = postgres.quarkusProperties();
    return Map.of(
        "QUARKUS_DATASOURCE_USERNAME",
        plain.get("quarkus.datasource.username"),
        "QUARKUS_DATASOURCE_PASSWORD",
        plain.get("quarkus.datasource.password"),
        "QUARKUS_DATASOURCE_JDBC_URL",
        plain.get("quarkus.datasource.jdbc.url")
            + "?sslmode=verify-full&sslrootcert="
            + certificate,
        "QUARKUS_DATASOURCE_REACTIVE_URL",
        plain.get("quarkus.datasource.reactive.url"),
        "QUARKUS_DATASOURCE_REACTIVE_POSTGRESQL_SSL_MODE",
        "verify-full",
        "QUARKUS_DATASOURCE_REACTIVE_HOSTNAME_VERIFICATION_ALGORITHM",
        "HTTPS",
        "QUARKUS_DATASOURCE_REACTIVE_TRUST_CERTIFICATE_PEM",
        "true",
        "QUARKUS_DATASOURCE_REACTIVE_TRUST_CERTIFICATE_PEM_CERTS",
        certificate.toString());
  }

  @Override
  public void close() throws IOException {
    try (postgres) {
      kafka.close();
    }
  }
}
