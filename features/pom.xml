<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.inkgate</groupId>
    <artifactId>inkgate</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>inkgate-features</artifactId>
  <packaging>pom</packaging>
</project>
