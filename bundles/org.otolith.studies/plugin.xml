<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.stoppingRules">
    <stoppingRule id="precise-score" name="A precise held-out score"
        class="org.otolith.studies.internal.ScoreStoppingRule"
        formerClasses="org.otolith.studies.internal.PreciseScore">
      <description>Stops a fold of a cross-validation once the Monte Carlo error of its score is small.</description>
    </stoppingRule>
    <stoppingRule id="precise-first-year-score" name="A precise score of the first year ahead"
        class="org.otolith.studies.internal.ScoreStoppingRule$OfFirstYear"
        formerClasses="org.otolith.studies.internal.PreciseScore$OfFirstYear">
      <description>Stops a fold that leaves out the future once the Monte Carlo error of its first year's score is small.</description>
    </stoppingRule>
  </extension>
</plugin>
