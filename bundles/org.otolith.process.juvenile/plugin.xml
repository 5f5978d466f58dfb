<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.processModels">
    <processModel id="juvenile-cohorts" name="Juvenile cohorts"
        class="org.otolith.process.juvenile.internal.model.JuvenileCohorts"
        projects="org.otolith.process.juvenile.internal.project.JuvenileProjects"
        ecore="model/juvenile.ecore" eclass="JuvenileCohorts">
      <description>Populations whose ages 0 and 1 are counted at stations, with density dependence between cohorts and a year effect that they share.</description>
      <citation>Rogers, L. A., Storvik, G. O., Knutsen, H., Olsen, E. M. and Stenseth, N. C. (2017). Fine-scale population dynamics in a marine fish species inferred from dynamic state-space models. Journal of Animal Ecology.</citation>
      <template id="coastal-cod" name="Coastal cod: beach-seine counts by fjord (simulated data)"
          files="fjords.yaml,coast-wide.yaml,hauls.csv,stations.csv"/>
    </processModel>
  </extension>
  <extension point="org.otolith.core.species">
    <species id="coastal-cod" name="Skagerrak coastal cod" file="species/coastal-cod.yaml">
      <description>Mass, maturity and adult mortality of coastal cod to age 5. Mass and maturity are Otolith's own choice.</description>
    </species>
  </extension>
  <extension point="org.otolith.core.diagnostics">
    <diagnostic id="juvenile-populations" name="Populations"
        class="org.otolith.process.juvenile.internal.figures.PopulationFigures">
      <description>Spawning biomass and ages 0 and 1 by population, their parameters, and the shared year effect.</description>
    </diagnostic>
    <diagnostic id="juvenile-stations" name="Stations"
        class="org.otolith.process.juvenile.internal.figures.StationMap">
      <description>The stations on a map, coloured by catchability.</description>
    </diagnostic>
  </extension>
</plugin>
