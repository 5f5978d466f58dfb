<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.processModels">
    <processModel id="catch-at-age" name="Catch-at-age"
        class="org.otolith.process.catchatage.internal.model.CatchAtAge"
        projects="org.otolith.process.catchatage.internal.project.CatchAtAgeProjects"
        ecore="model/catchatage.ecore" eclass="CatchAtAge">
      <description>Numbers by age and year from surveys and landings, with density-dependent natural mortality of young fish, and covariates on mortality and recruitment.</description>
      <citation>Patin, R., Rogers, L. A. and Ohlberger, J. (2016). Using a state-space population model to detect age-dependent species interactions. Canadian Journal of Fisheries and Aquatic Sciences. doi:10.1139/cjfas-2015-0004</citation>
      <template id="haddock" name="Haddock: catch-at-age with covariates (simulated data)"
          files="model.yaml,linear-mortality.yaml,from-age-3.yaml,haddock.yaml,biology.csv,covariates.csv,landings.csv,survey.csv"/>
    </processModel>
  </extension>
  <extension point="org.otolith.core.diagnostics">
    <diagnostic id="catch-at-age-stock" name="The stock"
        class="org.otolith.process.catchatage.internal.figures.StockFigures">
      <description>Spawning biomass, recruits and fishing mortality, selectivity, recruits against spawners and covariates, and the surveys' power.</description>
    </diagnostic>
    <diagnostic id="catch-at-age-mortality" name="Natural mortality"
        class="org.otolith.process.catchatage.internal.figures.MortalityFigures">
      <description>The parts of natural mortality against abundance, survival against each covariate, and whether mortality goes negative.</description>
    </diagnostic>
    <diagnostic id="catch-at-age-growth" name="Growth and maturity"
        class="org.otolith.process.catchatage.internal.figures.GrowthFigures">
      <description>Mass and maturity against the abundance of the cohort.</description>
    </diagnostic>
  </extension>
</plugin>
