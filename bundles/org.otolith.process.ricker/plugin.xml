<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.processModels">
    <processModel id="ricker" name="Time-varying Ricker stock-recruitment"
        class="org.otolith.process.ricker.internal.model.Ricker"
        projects="org.otolith.process.ricker.internal.project.RickerProjects" ecore="model/ricker.ecore" eclass="Ricker">
      <description>Ricker curves whose productivity and density dependence may drift over the years,
        in one stock or in several that change together.</description>
      <citation>Minto, C., Mills Flemming, J., Britten, G. L. and Worm, B. (2014). Productivity
        dynamics of Atlantic cod. Canadian Journal of Fisheries and Aquatic Sciences 71, 203-216.</citation>
      <template id="cod-productivity" name="Productivity of several stocks, from spawners and recruits (simulated data)"
          files="covarying-productivity.yaml,invariant.yaml,varying-productivity.yaml,varying-density-dependence.yaml,varying-both.yaml,recruitment.csv,stocks.csv"/>
    </processModel>
  </extension>
  <extension point="org.otolith.core.diagnostics">
    <diagnostic id="ricker-productivity" name="Productivity and density dependence"
        class="org.otolith.process.ricker.internal.figures.ProductivityFigures">
      <description>Each stock's smoothed and filtered productivity, with hindcasts and forecasts,
        beside that of a fit to the stock alone.</description>
    </diagnostic>
    <diagnostic id="ricker-synchrony" name="Synchrony between stocks"
        class="org.otolith.process.ricker.internal.figures.SynchronyFigures">
      <description>The correlations of the stocks' productivity, and how they fall with distance.</description>
    </diagnostic>
    <diagnostic id="ricker-static" name="The static Ricker curve"
        class="org.otolith.process.ricker.internal.figures.StaticFigures">
      <description>Each stock's constant Ricker curve, and the trends and correlations in its
        residuals that speak for letting productivity vary.</description>
    </diagnostic>
  </extension>
</plugin>
