<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.extsa</groupId>
    <artifactId>extsa-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>extsa-spark</artifactId>
  <description>Builds and queries sharded indexes on Apache Spark.</description>

  <properties>
    <module.name>org.extsa.spark</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.2.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.extsa</groupId>
      <artifactId>extsa-corpus</artifactId>
    </dependency>
    <dependency>
      <groupId>org.extsa</groupId>
      <artifactId>extsa-fixtures</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The flags that spark-submit would give. -->
          <argLine>-Xmx1g ${chronicle.flags} --add-opens=java.base/java.lang.invoke=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED</argLine>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
