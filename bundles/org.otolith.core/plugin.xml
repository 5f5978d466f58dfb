<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="processModels" name="Process models" schema="schema/processModels.exsd"/>
  <extension-point id="observationModels" name="Observation models" schema="schema/observationModels.exsd"/>
  <extension-point id="samplers" name="Samplers" schema="schema/samplers.exsd"/>
  <extension-point id="diagnostics" name="Diagnostics" schema="schema/diagnostics.exsd"/>
  <extension-point id="dataReaders" name="Data readers" schema="schema/dataReaders.exsd"/>
  <extension-point id="species" name="Species" schema="schema/species.exsd"/>
  <extension-point id="executors" name="Executors" schema="schema/executors.exsd"/>
  <extension-point id="stoppingRules" name="Stopping rules" schema="schema/stoppingRules.exsd"/>

  <extension point="org.otolith.core.executors">
    <executor id="local" name="This computer" default="true"
        class="org.otolith.core.internal.task.LocalExecutor">
      <description>Runs chains and fits side by side on this computer's cores.</description>
    </executor>
  </extension>
</plugin>
