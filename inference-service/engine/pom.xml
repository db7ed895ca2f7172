<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.yardmaster</groupId>
    <artifactId>yardmaster</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>inference-engine</artifactId>
  <description>Assigns orders to vehicles with trained networks, on ONNX Runtime</description>

  <dependencies>
    <dependency>
      <groupId>io.yardmaster</groupId>
      <artifactId>tactical-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- From 1.29.0 on it sends telemetry unless it is told not to. -->
    <dependency>
      <groupId>com.microsoft.onnxruntime</groupId>
      <artifactId>${onnxruntime.artifact}</artifactId>
      <version>1.28.0</version>
    </dependency>
  </dependencies>
</project>
