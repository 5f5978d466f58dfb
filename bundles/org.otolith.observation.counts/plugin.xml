<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.observationModels">
    <observationModel id="poisson" name="Poisson counts"
        class="org.otolith.observation.counts.internal.PoissonCounts" ecore="model/counts.ecore" eclass="Poisson">
      <description>Counts of fish that are met one at a time, with no noise beyond chance.</description>
    </observationModel>
    <observationModel id="negative-binomial" name="Negative binomial counts"
        class="org.otolith.observation.counts.internal.NegativeBinomialCounts" ecore="model/counts.ecore"
        eclass="NegativeBinomial">
      <description>Counts of patchy fish, with gamma noise on the rate: many zeros, and a variance that
        grows with the square of the mean.</description>
    </observationModel>
    <observationModel id="poisson-lognormal" name="Poisson-lognormal counts"
        class="org.otolith.observation.counts.internal.PoissonLognormalCounts" ecore="model/counts.ecore"
        eclass="PoissonLognormal">
      <description>Counts of patchy fish, with lognormal noise on the rate, which allows the odd very
        large haul. The noise is integrated out.</description>
      <citation>Rogers, L. A., Storvik, G. O., Knutsen, H., Olsen, E. M. and Stenseth, N. C. (2017).
        Fine-scale population dynamics in a marine fish species inferred from dynamic state-space
        models. Journal of Animal Ecology.</citation>
    </observationModel>
  </extension>
</plugin>
