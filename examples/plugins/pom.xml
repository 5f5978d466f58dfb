<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>plugins</artifactId>
  <version>1.0.0-SNAPSHOT</version>
  <packaging>pom</packaging>

  <modules>
    <module>org.example.surplus</module>
    <module>org.example.extras</module>
    <module>repository</module>
  </modules>

  <properties>
    <!-- The Otolith to build against. -Dotolith.home=FOLDER names another installation, and
         -Dotolith.repository=URL a p2 repository instead. -->
    <otolith.home>${maven.multiModuleProjectDirectory}/../..</otolith.home>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <tycho.version>4.0.13</tycho.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <testSourceDirectory>test</testSourceDirectory>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-maven-plugin</artifactId>
        <version>${tycho.version}</version>
        <extensions>true</extensions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <executionEnvironment>JavaSE-17</executionEnvironment>
          <dependency-resolution>
            <!-- What the tests use. Add any other of Otolith's plug-ins that they need. -->
            <extraRequirements>
              <requirement><type>eclipse-plugin</type><id>org.otolith.testkit</id><versionRange>1.0.0</versionRange></requirement>
              <requirement><type>eclipse-plugin</type><id>org.otolith.sampler.nuts</id><versionRange>1.0.0</versionRange></requirement>
              <requirement><type>eclipse-plugin</type><id>org.otolith.observation.continuous</id><versionRange>1.0.0</versionRange></requirement>
            </extraRequirements>
          </dependency-resolution>
        </configuration>
      </plugin>
      <plugin>
        <!-- Tycho compiles only changed files, and would keep what was made from deleted ones. -->
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.4.1</version>
        <executions>
          <execution>
            <phase>initialize</phase>
            <goals><goal>clean</goal></goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <executions>
          <execution>
            <id>default-test</id>
            <goals><goal>test</goal></goals>
          </execution>
        </executions>
        <configuration>
          <!-- Tests run without OSGi, and find plugin.xml on the class path. -->
          <additionalClasspathElements>
            <element>${project.basedir}</element>
          </additionalClasspathElements>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>installation</id>
      <activation><property><name>!otolith.repository</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <groupId>org.eclipse.tycho</groupId>
            <artifactId>target-platform-configuration</artifactId>
            <configuration>
              <target><location type="Directory" path="${otolith.home}/plugins"/></target>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>repository</id>
      <activation><property><name>otolith.repository</name></property></activation>
      <repositories>
        <repository><id>otolith</id><layout>p2</layout><url>${otolith.repository}</url></repository>
      </repositories>
    </profile>
    <profile>
      <!-- In Otolith's own checkout, the product that ./otolith has built. -->
      <id>checkout</id>
      <activation><file><exists>${maven.multiModuleProjectDirectory}/../../releng/org.otolith.headless</exists></file></activation>
      <properties>
        <otolith.home>${maven.multiModuleProjectDirectory}/../../releng/org.otolith.headless/target/products/otolith-headless/linux/gtk/x86_64/otolith</otolith.home>
      </properties>
    </profile>
    <profile>
      <!-- Needs a desktop installation, or the p2 repository. -->
      <id>view</id>
      <modules>
        <module>org.example.view</module>
      </modules>
    </profile>
  </profiles>
</project>
