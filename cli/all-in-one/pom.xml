<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.yardmaster</groupId>
    <artifactId>yardmaster</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>all-in-one</artifactId>
  <description>Every service in one process, with Kafka and PostgreSQL, for yardmaster up</description>

  <properties>
    <!-- The Kafka broker needs a JVM. -->
    <quarkus.native.enabled>false</quarkus.native.enabled>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.yardmaster</groupId>
      <artifactId>command</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.yardmaster</groupId>
      <artifactId>order-service</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.yardmaster</groupId>
      <artifactId>tactical-planner</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.yardmaster</groupId>
      <artifactId>operational-planner</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.yardmaster</groupId>
      <artifactId>path-service</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.yardmaster</groupId>
      <artifactId>inference-service</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.yardmaster</groupId>
      <artifactId>simulated-fleet</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.yardmaster</groupId>
      <artifactId>vehicle-gateway</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.yardmaster</groupId>
      <artifactId>embedded</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
        <configuration>
          <!-- The launcher skips the services' own applications, and builds this one. -->
          <skip>false</skip>
        </configuration>
        <executions>
          <execution>
            <id>native-sources</id>
            <phase>none</phase>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
