<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.processModels">
    <processModel id="bugs" name="BUGS model file"
        class="org.otolith.bugs.internal.model.BugsProcess" ecore="model/bugs.ecore" eclass="Bugs">
      <description>Reads a model written for JAGS, unchanged, with its data and initial values.</description>
      <citation>Plummer, M. (2017). JAGS Version 4.3.0 user manual.</citation>
    </processModel>
  </extension>
</plugin>
