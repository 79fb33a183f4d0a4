<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>achromat</groupId>
    <artifactId>achromat-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>achromat-research</artifactId>
  <description>The commands that train, simulate, score and compare.</description>

  <!-- ND4J's older versions would win over these, which DJL needs. -->
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>commons-io</groupId>
        <artifactId>commons-io</artifactId>
        <version>2.16.1</version>
      </dependency>
      <dependency>
        <groupId>commons-codec</groupId>
        <artifactId>commons-codec</artifactId>
        <version>1.17.1</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-commands</artifactId>
    </dependency>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-training</artifactId>
    </dependency>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-eval</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.xmlgraphics</groupId>
      <artifactId>batik-svggen</artifactId>
      <version>1.19</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-cli</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
