<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>achromat</groupId>
    <artifactId>achromat-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>achromat-commands</artifactId>
  <description>What all commands share.</description>

  <dependencies>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-pipeline</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.jr</groupId>
      <artifactId>jackson-jr-objects</artifactId>
    </dependency>
  </dependencies>
</project>
