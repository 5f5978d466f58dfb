<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.processModels">
    <processModel id="surplus-production" name="Surplus production"
        class="org.example.surplus.SurplusProduction" ecore="model/surplus.ecore" eclass="SurplusProduction">
      <description>Biomass that grows by the Schaefer, Fox or Pella-Tomlinson curve, less the catch,
        with process noise. It needs only catches and an index of abundance.</description>
      <citation>Meyer, R. and Millar, R. B. (1999). BUGS in Bayesian stock assessments. Canadian
        Journal of Fisheries and Aquatic Sciences 56, 1078-1087.</citation>
      <template id="surplus-production" name="Surplus production (simulated)" files="model.yaml,stock.csv"/>
    </processModel>
  </extension>
  <extension point="org.otolith.core.observationModels">
    <observationModel id="gamma" name="Gamma" class="org.example.surplus.GammaObservations">
      <description>Positive values whose mean is the expected one, with a constant coefficient of
        variation.</description>
    </observationModel>
  </extension>
  <extension point="org.otolith.core.species">
    <species id="albacore" name="Albacore" file="species/albacore.yaml">
      <description>Thunnus alalunga, with an illustrative adult mortality.</description>
    </species>
  </extension>
  <extension point="org.otolith.core.diagnostics">
    <diagnostic id="surplus-kobe" name="Stock status" class="org.example.surplus.KobePlot">
      <description>Biomass and harvest rate over the years, against their values at the maximum
        sustainable yield.</description>
    </diagnostic>
  </extension>
</plugin>
