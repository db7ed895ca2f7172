<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.yardmaster</groupId>
    <artifactId>yardmaster</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>simulator</artifactId>
  <description>A simulated fleet, and the engines wired together on a virtual clock</description>

  <dependencies>
    <dependency>
      <groupId>io.yardmaster</groupId>
      <artifactId>tactical-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.yardmaster</groupId>
      <artifactId>operational-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
