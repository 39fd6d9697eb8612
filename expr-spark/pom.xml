<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.exprtree</groupId>
    <artifactId>exprtree</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>expr-spark</artifactId>
  <description>Queries over Spark tables and Datasets, as Spark SQL.</description>

  <properties>
    <exprtree.queries>40</exprtree.queries>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.exprtree</groupId>
      <artifactId>expr-sql</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.3.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.exprtree</groupId>
      <artifactId>conformance</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.exprtree</groupId>
      <artifactId>conformance</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- The suite takes its expected Chinook rows from hand-written SQL on H2. -->
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- On the class path. -->
          <legacyMode>true</legacyMode>
        </configuration>
      </plugin>
      <plugin>
        <!-- Spark's jars share packages, so they cannot be on a module path, and this module has only a name. -->
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>dev.exprtree.spark</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <dependenciesToScan>
            <dependency>dev.exprtree:conformance:test-jar</dependency>
          </dependenciesToScan>
          <!-- These need JDBC servers and a pool, which this module does not have. -->
          <excludes>
            <exclude>**/servers/*</exclude>
            <exclude>**/*$*</exclude>
          </excludes>
          <!-- spark-submit opens these packages too. -->
          <argLine>-Xmx3g --add-opens=java.base/sun.util.calendar=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/java.lang.invoke=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED --add-opens=java.base/java.lang=ALL-UNNAMED</argLine>
          <environmentVariables>
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
          </environmentVariables>
          <systemPropertyVariables>
            <exprtree.engines>spark</exprtree.engines>
            <exprtree.queries>${exprtree.queries}</exprtree.queries>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
