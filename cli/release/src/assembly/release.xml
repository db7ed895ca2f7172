<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>release</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>${project.basedir}/../../yardmaster</source>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${project.basedir}/../../README.md</source>
    </file>
    <file>
      <source>${project.basedir}/../../LICENSE</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/../../docs</directory>
      <outputDirectory>docs</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../../examples</directory>
      <outputDirectory>examples</outputDirectory>
    </fileSet>
    <!-- The application of up. Its libraries include all that the other commands need. -->
    <fileSet>
      <directory>${project.basedir}/../all-in-one/target/quarkus-app</directory>
      <outputDirectory>app</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
