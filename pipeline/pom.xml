<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>quadfield</groupId>
    <artifactId>quadfield-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>quadfield</artifactId>
  <description>The Disruptor stages and the public API.</description>

  <properties>
    <module.name>quadfield</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>quadfield</groupId>
      <artifactId>quadfield-codec</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>quadfield</groupId>
      <artifactId>quadfield-conceal</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>quadfield</groupId>
      <artifactId>quadfield-partition</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>quadfield</groupId>
      <artifactId>quadfield-transport</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.lmax</groupId>
      <artifactId>disruptor</artifactId>
      <version>4.0.0</version>
    </dependency>
    <dependency>
      <groupId>org.jctools</groupId>
      <artifactId>jctools-core</artifactId>
      <version>${jctools.version}</version>
    </dependency>
    <dependency>
      <groupId>quadfield</groupId>
      <artifactId>quadfield-kernels</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- An automatic module cannot require Disruptor or JCTools, so users would need flags for them. -->
      <plugin>
        <groupId>org.moditect</groupId>
        <artifactId>moditect-maven-plugin</artifactId>
        <version>1.2.2.Final</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>add-module-info</goal>
            </goals>
            <configuration>
              <overwriteExistingFiles>true</overwriteExistingFiles>
              <failOnWarning>false</failOnWarning>
              <module>
                <moduleInfoFile>src/main/module/module-info.java</moduleInfoFile>
              </module>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.11.2</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <excludePackageNames>quadfield.*</excludePackageNames>
              <legacyMode>true</legacyMode>
              <detectOfflineLinks>false</detectOfflineLinks>
              <doclint>all,-missing</doclint>
              <quiet>true</quiet>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
