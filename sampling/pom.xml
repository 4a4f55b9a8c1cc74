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

  <artifactId>saelab-sampling</artifactId>
  <description>Survey designs, drawn samples and weights.</description>

  <dependencies>
    <dependency>
      <groupId>org.saelab</groupId>
      <artifactId>saelab-core</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Mutation testing, outside CI. It writes target/pit-reports at process-test-classes. -->
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <configuration>
              <excludedClasses>
                <class>*.Vector*</class>
              </excludedClasses>
              <excludedTestClasses>
                <class>*.Vector*</class>
              </excludedTestClasses>
              <threads>1</threads>
              <failWhenNoMutations>false</failWhenNoMutations>
              <outputFormats>HTML,XML</outputFormats>
              <parseSurefireArgLine>false</parseSurefireArgLine>
              <jvmArgs>
                <arg>-Xmx512m</arg>
                <arg>-XX:+UseSerialGC</arg>
                <arg>-XX:TieredStopAtLevel=1</arg>
                <arg>-Dsaelab.root=${maven.multiModuleProjectDirectory}</arg>
              </jvmArgs>
            </configuration>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <executions>
              <execution>
                <phase>process-test-classes</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
