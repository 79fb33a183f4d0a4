<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>achromat</groupId>
    <artifactId>achromat-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>achromat-checks</artifactId>
  <description>Tests of the whole project: its structure, and its quality on the lens bench.</description>

  <dependencies>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-research</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- ArchitectureTest reads these modules' classes, so they must be built first. -->
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-cluster</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-benchmarks</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
