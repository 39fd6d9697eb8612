<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.exprtree</groupId>
    <artifactId>exprtree</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>benchmarks</artifactId>
  <description>JMH benchmarks beside hand-written code and other libraries. Not published.</description>

  <dependencies>
    <dependency>
      <groupId>dev.exprtree</groupId>
      <artifactId>expr-sql</artifactId>
    </dependency>
  </dependencies>
</project>
