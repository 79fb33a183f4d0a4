<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>achromat</groupId>
    <artifactId>achromat-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>achromat-training</artifactId>
  <description>The camera simulator, datasets, DJL training and the DJL inference engine.</description>

  <properties>
    <torch.flavour>cpu</torch.flavour>
    <torch.platform>linux-x86_64</torch.platform>
  </properties>

  <dependencies>
    <dependency>
      <groupId>achromat</groupId>
      <artifactId>achromat-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>ai.djl.pytorch</groupId>
      <artifactId>pytorch-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>ai.djl.pytorch</groupId>
      <artifactId>pytorch-jni</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.jfree</groupId>
      <artifactId>jfreechart</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>ai.djl.pytorch</groupId>
      <artifactId>pytorch-native-${torch.flavour}</artifactId>
      <version>2.7.1</version>
      <classifier>${torch.platform}</classifier>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
