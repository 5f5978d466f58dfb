<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.processModels">
    <processModel id="early-life" name="Abundance and size through early life"
        class="org.otolith.process.earlylife.internal.model.EarlyLife"
        projects="org.otolith.process.earlylife.internal.project.EarlyLifeProjects" ecore="model/earlylife.ecore" eclass="EarlyLife">
      <description>Follows the abundance and mean body size of year classes from stage to stage, to
        find where survival and growth depend on density and on size.</description>
      <citation>Stige, L. C., Rogers, L. A., Neuheimer, A. B., Hunsicker, M. E., Yaragina, N. A.,
        Ottersen, G., Ciannelli, L., Langangen, Ø. and Durant, J. M. (2019). Density- and
        size-dependent mortality in fish early life stages. Fish and Fisheries 20, 962-976.</citation>
      <template id="early-life" name="Abundance and size of year classes by stage (simulated data)"
          files="model.yaml,inter-cohort.yaml,year-classes.csv"/>
    </processModel>
  </extension>
  <extension point="org.otolith.core.diagnostics">
    <diagnostic id="early-life-paths" name="Paths between stages"
        class="org.otolith.process.earlylife.internal.figures.PathFigures">
      <description>The path diagram of density and size effects, their intervals, and the states.</description>
    </diagnostic>
    <diagnostic id="early-life-scatter" name="Stage against stage"
        class="org.otolith.process.earlylife.internal.figures.ScatterFigures">
      <description>The data of each stage against those of the stage before, and the correlations
        between the first stage and the last.</description>
    </diagnostic>
  </extension>
</plugin>
