<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.samplers">
    <sampler id="laplace" name="Maximum likelihood by Laplace approximation"
        class="org.otolith.sampler.laplace.internal.LaplaceEstimator" ecore="model/laplace.ecore" eclass="Laplace">
      <description>Maximises the likelihood with the states and random effects integrated out by the
        Laplace approximation, using exact derivatives. Standard errors come from the observed
        information and the delta method.</description>
      <citation>Kristensen, K., Nielsen, A., Berg, C. W., Skaug, H. and Bell, B. M. (2016). TMB:
        automatic differentiation and Laplace approximation. Journal of Statistical Software 70(5),
        1-21. doi:10.18637/jss.v070.i05</citation>
    </sampler>
  </extension>
</plugin>
