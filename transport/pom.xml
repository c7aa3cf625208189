<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>quadfield</groupId>
    <artifactId>quadfield-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>quadfield-transport</artifactId>
  <description>Bytes in and out: containers, the network, raw video and images.</description>

  <properties>
    <module.name>quadfield.transport</module.name>
    <!-- Damaged containers and floods of packets must be handled in a small heap. -->
    <test.heap>256m</test.heap>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jctools</groupId>
      <artifactId>jctools-core</artifactId>
      <version>${jctools.version}</version>
    </dependency>
    <dependency>
      <groupId>quadfield</groupId>
      <artifactId>quadfield-kernels</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>quadfield</groupId>
      <artifactId>quadfield-kernels</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
