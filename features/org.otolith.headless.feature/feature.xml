<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.otolith.headless.feature" label="Otolith" version="1.1.0.qualifier" provider-name="Otolith">
  <description>State-space models of fish populations: models, samplers, reports and the command line.</description>

  <plugin id="org.otolith.base" version="0.0.0"/>
  <plugin id="org.otolith.bugs" version="0.0.0"/>
  <plugin id="org.otolith.cli" version="0.0.0"/>
  <plugin id="org.otolith.core" version="0.0.0"/>
  <plugin id="org.otolith.data" version="0.0.0"/>
  <plugin id="org.otolith.diagnostics" version="0.0.0"/>
  <plugin id="org.otolith.gaussian" version="0.0.0"/>
  <plugin id="org.otolith.graph" version="0.0.0"/>
  <plugin id="org.otolith.language" version="0.0.0"/>
  <plugin id="org.otolith.launch" version="0.0.0"/>
  <plugin id="org.otolith.likelihood" version="0.0.0"/>
  <plugin id="org.otolith.marginal" version="0.0.0"/>
  <plugin id="org.otolith.numerics" version="0.0.0"/>
  <plugin id="org.otolith.observation.continuous" version="0.0.0"/>
  <plugin id="org.otolith.observation.counts" version="0.0.0"/>
  <plugin id="org.otolith.process.autoregressive" version="0.0.0"/>
  <plugin id="org.otolith.process.catchatage" version="0.0.0"/>
  <plugin id="org.otolith.process.earlylife" version="0.0.0"/>
  <plugin id="org.otolith.process.juvenile" version="0.0.0"/>
  <plugin id="org.otolith.process.ricker" version="0.0.0"/>
  <plugin id="org.otolith.report" version="0.0.0"/>
  <plugin id="org.otolith.sampler.kalman" version="0.0.0"/>
  <plugin id="org.otolith.sampler.laplace" version="0.0.0"/>
  <plugin id="org.otolith.sampler.nuts" version="0.0.0"/>
  <plugin id="org.otolith.slurm" version="0.0.0"/>
  <plugin id="org.otolith.spec" version="0.0.0"/>
  <plugin id="org.otolith.studies" version="0.0.0"/>
  <plugin id="org.otolith.testkit" version="0.0.0"/>

  <plugin id="org.eclipse.equinox.launcher" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.simpleconfigurator" version="0.0.0"/>
  <plugin id="org.eclipse.osgi" version="0.0.0"/>

  <!-- For plug-ins that are built against an installation. -->
  <plugin id="org.eclipse.jdt.annotation" version="0.0.0"/>
</feature>
