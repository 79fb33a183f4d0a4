<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>achromat</groupId>
    <artifactId>achromat-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>achromat-formats</artifactId>
  <description>Files in and out, metadata and raw decoding.</description>

  <dependencies>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.twelvemonkeys.imageio</groupId>
      <artifactId>imageio-webp</artifactId>
      <version>3.15.0</version>
    </dependency>
    <dependency>
      <groupId>com.drewnoakes</groupId>
      <artifactId>metadata-extractor</artifactId>
      <version>2.22.0</version>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
    </dependency>
  </dependencies>
</project>
