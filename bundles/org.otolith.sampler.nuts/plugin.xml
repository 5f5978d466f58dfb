<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.samplers">
    <sampler id="nuts" name="No-U-Turn sampler" default="true"
        class="org.otolith.sampler.nuts.internal.NutsSampler" ecore="model/nuts.ecore" eclass="Nuts">
      <description>Draws from the posterior by Hamiltonian Monte Carlo. It finds its own starts,
        parameterisation, metric and step size, and integrates out linear-Gaussian states.</description>
      <citation>Hoffman, M. D. and Gelman, A. (2014). The No-U-Turn sampler: adaptively setting path
        lengths in Hamiltonian Monte Carlo. Journal of Machine Learning Research 15, 1593-1623.</citation>
      <citation>Betancourt, M. (2017). A conceptual introduction to Hamiltonian Monte Carlo.
        arXiv:1701.02434.</citation>
    </sampler>
  </extension>
</plugin>
