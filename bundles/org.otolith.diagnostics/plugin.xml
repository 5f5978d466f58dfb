<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.diagnostics">
    <diagnostic id="main-quantities" name="Main quantities"
        class="org.otolith.diagnostics.internal.results.MainQuantities" concurrent="true">
      <description>
        The main quantities over time, for a model that brings no figures of its own.
      </description>
    </diagnostic>
    <diagnostic id="outside-series" name="Outside series"
        class="org.otolith.diagnostics.internal.results.UnlinkedCovariates" concurrent="true">
      <description>
        Correlates year effects with each covariate that affects no rate.
      </description>
    </diagnostic>
    <diagnostic id="estimates" name="Parameters"
        class="org.otolith.diagnostics.internal.results.Estimates" concurrent="true">
      <description>
        The parameters, and the derived values that do not change over time.
      </description>
    </diagnostic>
    <diagnostic id="fitted-values" name="Fitted values"
        class="org.otolith.diagnostics.internal.fit.FittedValues" concurrent="true">
      <description>
        Each series of observations, over its expected value and the interval of new observations.
      </description>
    </diagnostic>
    <diagnostic id="gross-outliers" name="Gross outliers"
        class="org.otolith.diagnostics.internal.residuals.GrossOutliers" concurrent="true">
      <description>
        Names, with file and line, any value that lies far from what all the other data predict.
      </description>
    </diagnostic>
    <diagnostic id="residuals" name="Residuals"
        class="org.otolith.diagnostics.internal.residuals.ObservationResiduals" concurrent="true">
      <description>
        One-step-ahead or randomised quantile residuals, as bubbles and QQ plots, tested for
        normality, autocorrelation, outliers, bias and effects of the year.
      </description>
      <citation>
        Dunn, P. K. and Smyth, G. K. (1996). Randomized quantile residuals. Journal of
        Computational and Graphical Statistics 5, 236-244.
      </citation>
      <citation>
        Thygesen, U. H., Albertsen, C. M., Berg, C. W., Kristensen, K. and Nielsen, A. (2017).
        Validation of ecological state space models using the Laplace approximation. Environmental
        and Ecological Statistics 24, 317-339.
      </citation>
    </diagnostic>
    <diagnostic id="process-errors" name="Process errors"
        class="org.otolith.diagnostics.internal.residuals.ProcessResiduals" concurrent="true">
      <description>
        The same figures and tests for the residuals of the states from their own equations.
      </description>
      <citation>
        Thygesen, U. H., Albertsen, C. M., Berg, C. W., Kristensen, K. and Nielsen, A. (2017).
        Validation of ecological state space models using the Laplace approximation. Environmental
        and Ecological Statistics 24, 317-339.
      </citation>
    </diagnostic>
    <diagnostic id="outliers" name="Outliers"
        class="org.otolith.diagnostics.internal.residuals.Outliers" concurrent="true">
      <description>
        QQ plots and Grubbs' test of each observation less the posterior median of its state.
      </description>
    </diagnostic>
    <diagnostic id="predictive-checks" name="Predictive checks"
        class="org.otolith.diagnostics.internal.fit.PredictiveChecks" concurrent="true">
      <description>
        The mean, spread and share of zeros of each series, against those of data simulated from
        the fit.
      </description>
    </diagnostic>
    <diagnostic id="distance-correlation" name="Correlation between stations"
        class="org.otolith.diagnostics.internal.fit.DistanceCorrelation" concurrent="true">
      <description>
        How the correlation between stations falls with distance, in the data and in data
        simulated from the fit.
      </description>
    </diagnostic>
    <diagnostic id="traces" name="Traces and ranks"
        class="org.otolith.diagnostics.internal.chains.Traces" concurrent="true">
      <description>
        Trace and rank plots of the variables that mix worst, and of each kind of parameter.
      </description>
      <citation>
        Vehtari, A., Gelman, A., Simpson, D., Carpenter, B. and Bürkner, P.-C. (2021).
        Rank-normalization, folding, and localization: an improved R-hat for assessing convergence
        of MCMC. Bayesian Analysis 16, 667-718.
      </citation>
    </diagnostic>
    <diagnostic id="gelman-rubin" name="Gelman-Rubin"
        class="org.otolith.diagnostics.internal.chains.ScaleReduction" concurrent="true">
      <description>
        The classic potential scale reduction factor with its upper limit, and the multivariate
        one.
      </description>
      <citation>
        Brooks, S. P. and Gelman, A. (1998). General methods for monitoring convergence of
        iterative simulations. Journal of Computational and Graphical Statistics 7, 434-455.
      </citation>
    </diagnostic>
    <diagnostic id="energy" name="Energy"
        class="org.otolith.diagnostics.internal.chains.Energy" concurrent="true">
      <description>
        Whether a Hamiltonian sampler moves freely between levels of energy.
      </description>
    </diagnostic>
    <diagnostic id="prior-posterior" name="Prior against posterior"
        class="org.otolith.diagnostics.internal.priors.PriorAndPosterior" concurrent="true">
      <description>
        Each posterior over its prior, naming the parameters that the data hardly moved.
      </description>
    </diagnostic>
    <diagnostic id="power-scaling" name="Sensitivity to the priors"
        class="org.otolith.diagnostics.internal.priors.PowerScaling" concurrent="true">
      <description>
        How far each estimate would move if the priors, or the data, had twice the weight.
      </description>
      <citation>
        Kallioinen, N., Paananen, T., Bürkner, P.-C. and Vehtari, A. (2024). Detecting and
        diagnosing prior and likelihood sensitivity with power-scaling. Statistics and Computing
        34, 57.
      </citation>
    </diagnostic>
    <diagnostic id="correlated-pairs" name="Correlated parameters"
        class="org.otolith.diagnostics.internal.chains.CorrelatedPairs" concurrent="true">
      <description>
        The pairs of parameters whose posterior correlation is beyond 0.4.
      </description>
    </diagnostic>
    <diagnostic id="loo" name="Leave-one-out prediction"
        class="org.otolith.diagnostics.internal.fit.LeaveOneOut" concurrent="true">
      <description>
        PSIS-LOO and WAIC, with the Pareto k of each observation.
      </description>
      <citation>
        Vehtari, A., Gelman, A. and Gabry, J. (2017). Practical Bayesian model evaluation using
        leave-one-out cross-validation and WAIC. Statistics and Computing 27, 1413-1432.
      </citation>
    </diagnostic>
  </extension>
</plugin>
