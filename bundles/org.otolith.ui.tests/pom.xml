<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.otolith</groupId>
    <artifactId>bundles</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.otolith.ui.tests</artifactId>
  <packaging>eclipse-test-plugin</packaging>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <!-- Tests need no null analysis. -->
            <configuration combine.self="override">
              <useProjectSettings>false</useProjectSettings>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <configuration>
          <dependency-resolution>
            <extraRequirements>
              <requirement><type>eclipse-feature</type><id>org.otolith.headless.feature</id><versionRange>0.0.0</versionRange></requirement>
              <requirement><type>eclipse-feature</type><id>org.otolith.desktop.feature</id><versionRange>0.0.0</versionRange></requirement>
              <requirement><type>eclipse-plugin</type><id>org.eclipse.ui.ide.application</id><versionRange>0.0.0</versionRange></requirement>
            </extraRequirements>
          </dependency-resolution>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-surefire-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <useUIHarness>true</useUIHarness>
          <useUIThread>false</useUIThread>
          <product>org.otolith.ui.product</product>
          <application>org.otolith.ui.application</application>
          <argLine>-ea -Xmx2g -Xss8m -XX:+UseSerialGC -Dfile.encoding=UTF-8</argLine>
          <systemProperties>
            <otolith.examples>${root}/examples</otolith.examples>
          </systemProperties>
          <environmentVariables>
            <OTOLITH_PLUGINS>${project.build.directory}/work/user-plugins</OTOLITH_PLUGINS>
          </environmentVariables>
          <bundleStartLevel>
            <bundle><id>org.otolith.launch</id><level>3</level><autoStart>true</autoStart></bundle>
          </bundleStartLevel>
          <forkedProcessTimeoutInSeconds>600</forkedProcessTimeoutInSeconds>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
