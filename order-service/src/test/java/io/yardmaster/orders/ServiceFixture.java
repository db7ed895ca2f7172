package io.yardmaster.orders;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.common.http.TestHTTPResource;
import java.net.URI;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a new site on the one running service. */
@QuarkusTestResource(Servers.class)
abstract class ServiceFixture {
  @TestHTTPResource URI base;
  SiteClient site;
  Broker broker;

  @BeforeEach
  void registerSite() {
    site = new SiteClient(base).register();
    broker = new Broker();
  }

  @AfterEach
  void disconnect() {
    broker.close();
  }
}
