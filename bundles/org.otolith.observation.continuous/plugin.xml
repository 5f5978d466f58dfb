<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.observationModels">
    <observationModel id="lognormal" name="Lognormal observations"
        class="org.otolith.observation.continuous.internal.LognormalErrors"
        ecore="model/continuous.ecore" eclass="Lognormal">
      <description>Positive values with normal noise on the log scale, such as survey indices and landings. Zeros are left out, with a warning.</description>
    </observationModel>
    <observationModel id="normal" name="Normal observations"
        class="org.otolith.observation.continuous.internal.NormalErrors"
        ecore="model/continuous.ecore" eclass="Normal">
      <description>Values with normal noise in their own unit.</description>
    </observationModel>
    <observationModel id="student-t" name="Student-t observations"
        class="org.otolith.observation.continuous.internal.StudentTErrors"
        ecore="model/continuous.ecore" eclass="StudentT">
      <description>Values with heavy-tailed noise, on the log scale or in their own unit, so that a few wild values do not drag the fit.</description>
    </observationModel>
  </extension>
</plugin>
