<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
    "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout belongs to google-java-format and types to the compiler; these rules cover the rest. -->
<module name="Checker">
  <property name="charset" value="UTF-8"/>
  <module name="FileLength">
    <property name="max" value="400"/>
  </module>
  <module name="JavadocPackage"/>
  <module name="RegexpSingleline">
    <property name="id" value="unfinished"/>
    <property name="format" value="\b(TO[D]O|FIX[M]E)\b"/>
    <property name="message" value="Finish the work, or state the limit in the manual."/>
  </module>
  <module name="SuppressionSingleFilter">
    <property name="files" value="[\\/]test[\\/](org|com)[\\/]|\.tests[\\/]"/>
    <property name="checks" value="JavadocPackage|MissingJavadocType"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="CovariantEquals"/>
    <module name="EmptyCatchBlock"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="MethodLength">
      <property name="max" value="80"/>
      <property name="countEmpty" value="false"/>
    </module>
    <module name="MethodName"/>
    <module name="MissingJavadocType">
      <property name="excludeScope" value="package"/>
    </module>
    <module name="ModifierOrder"/>
    <module name="NeedBraces"/>
    <module name="NoFinalizer"/>
    <module name="OneTopLevelClass"/>
    <module name="PackageName"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="StringLiteralEquality"/>
    <module name="TypeName"/>
    <module name="UpperEll"/>
    <module name="RegexpSinglelineJava">
      <property name="id" value="locale"/>
      <property name="format" value="\.to(Lower|Upper)Case\(\)"/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="Pass Locale.ROOT: results must not depend on the locale."/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="id" value="stackTrace"/>
      <property name="format" value="\.printStackTrace\(\)"/>
      <property name="ignoreComments" value="true"/>
      <property name="message" value="Report the problem instead of printing a stack trace."/>
    </module>
  </module>
</module>
