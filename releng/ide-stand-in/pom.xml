<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.otolith</groupId>
    <artifactId>otolith</artifactId>
    <version>1.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <!-- Tycho's UI harness asks for the Eclipse IDE even where a product has its own application. This
       empty bundle stands in for it, so that the tests see the workbench as it is shipped. -->
  <artifactId>org.eclipse.ui.ide.application</artifactId>
  <packaging>eclipse-plugin</packaging>
</project>
