<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.extsa</groupId>
    <artifactId>extsa-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>extsa-extsort</artifactId>
  <description>The external suffix sorter and its public API.</description>

  <dependencies>
    <dependency>
      <groupId>org.extsa</groupId>
      <artifactId>extsa-io</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.22.4</version>
    </dependency>
    <dependency>
      <groupId>org.extsa</groupId>
      <artifactId>extsa-fixtures</artifactId>
    </dependency>
  </dependencies>
</project>
