<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.saelab</groupId>
    <artifactId>saelab</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>saelab-analysis</artifactId>
  <description>The commands on real data: estimate, direct, sample and select.</description>

  <dependencies>
    <dependency>
      <groupId>org.saelab</groupId>
      <artifactId>saelab-methods</artifactId>
    </dependency>
    <dependency>
      <groupId>org.saelab</groupId>
      <artifactId>saelab-results</artifactId>
    </dependency>
    <dependency>
      <groupId>org.saelab</groupId>
      <artifactId>saelab-reports</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.saelab</groupId>
      <artifactId>saelab-population</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.saelab</groupId>
      <artifactId>saelab-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
