<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.processModels">
    <processModel id="autoregressive" name="Multivariate autoregressive state-space model"
        class="org.otolith.process.autoregressive.internal.model.Autoregressive"
        projects="org.otolith.process.autoregressive.internal.project.AutoregressiveProjects"
        ecore="model/autoregressive.ecore" eclass="Autoregressive">
      <description>Random walks, Gompertz growth and interacting series, with covariates,
        time-varying effects and several surveys of one state.</description>
      <citation>Ives, A. R., Dennis, B., Cottingham, K. L. and Carpenter, S. R. (2003). Estimating
        community stability and ecological interactions from time-series data. Ecological Monographs
        73, 301-330.</citation>
      <template id="nile" name="A trend in one or more time series" files="model.yaml,nile.csv"/>
    </processModel>
  </extension>
  <extension point="org.otolith.core.diagnostics">
    <diagnostic id="autoregressive-states" name="States and their dynamics"
        class="org.otolith.process.autoregressive.internal.figures.StateFigures">
      <description>The states over their data, time-varying effects, the interaction matrix and its
        stability, and the correlations of the process noise.</description>
    </diagnostic>
  </extension>
</plugin>
