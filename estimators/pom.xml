<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.saelab</groupId>
    <artifactId>saelab</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>saelab-estimators</artifactId>
  <description>Direct, composite and model-based estimators.</description>

  <dependencies>
    <dependency>
      <groupId>org.saelab</groupId>
      <artifactId>saelab-sampling</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
      <version>1.3</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
      <version>1.3</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>0.46.1</version>
    </dependency>
    <!-- Named here so that a dependent project gets these, and not the older ones of commons-statistics. -->
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-client-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil</artifactId>
      <version>8.5.13</version>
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
              <!-- The models' chains are tested by calibration, which is too slow to repeat. -->
              <excludedClasses>
                <class>*.Vector*</class>
                <class>*.count.*</class>
                <class>*.grouped.*</class>
                <class>*.multivariate.*</class>
                <class>*.FayHerriotChain</class>
                <class>*.FayHerriotModel*</class>
                <class>*.LinkingModel</class>
                <class>*.VarianceModel</class>
                <class>*.VarianceSmoother*</class>
                <class>*.Mixture</class>
                <class>*.Memberships</class>
                <class>*.CoClustering</class>
              </excludedClasses>
              <excludedTestClasses>
                <class>*CalibrationTest</class>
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
