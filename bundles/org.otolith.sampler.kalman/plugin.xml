<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.samplers">
    <sampler id="kalman" name="Maximum likelihood by Kalman filter"
        class="org.otolith.sampler.kalman.internal.KalmanEstimator" ecore="model/kalman.ecore" eclass="Kalman">
      <description>Maximises the likelihood of a model whose states are linear and Gaussian, from
        several starts and with an exact gradient. The Kalman filter has exact diffuse starts, and
        the smoother gives the states.</description>
      <citation>Durbin, J. and Koopman, S. J. (2012). Time Series Analysis by State Space Methods,
        2nd edition. Oxford University Press.</citation>
    </sampler>
  </extension>
</plugin>
