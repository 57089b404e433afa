<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>deltalang</groupId>
    <artifactId>delta-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>delta-runtime</artifactId>
  <description>What users' programs link against. It needs no other library, and only Java 8.</description>

  <properties>
    <maven.compiler.release>8</maven.compiler.release>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>
    <!-- A program that uses delta.Data is given a renamed copy of the tool's. -->
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.22.3</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
