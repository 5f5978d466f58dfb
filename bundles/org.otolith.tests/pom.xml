<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.otolith</groupId>
    <artifactId>bundles</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>org.otolith.tests</artifactId>
  <!-- Not eclipse-test-plugin: these tests run on a flat class path, or start the product. -->
  <packaging>eclipse-plugin</packaging>

</project>
