<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>achromat</groupId>
    <artifactId>achromat-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>achromat-align</artifactId>
  <description>Shift fields and the registration methods.</description>

  <dependencies>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
    </dependency>
  </dependencies>
</project>
