<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>achromat</groupId>
    <artifactId>achromat-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>achromat-pipeline</artifactId>
  <description>The public API: Corrector, its options and the methods.</description>

  <dependencies>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-core</artifactId>
    </dependency>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-deblur</artifactId>
    </dependency>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-align</artifactId>
    </dependency>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-fringe-filter</artifactId>
    </dependency>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-fringe-net</artifactId>
    </dependency>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-models</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.jr</groupId>
      <artifactId>jackson-jr-objects</artifactId>
    </dependency>
  </dependencies>
</project>
