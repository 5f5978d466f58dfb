<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.samplers">
    <sampler id="slice" name="Slice sampler" class="org.example.extras.SliceSampler">
      <description>Moves one variable at a time, without gradients. For small models only.</description>
      <citation>Neal, R. M. (2003). Slice sampling. Annals of Statistics 31, 705-767.</citation>
    </sampler>
  </extension>
  <extension point="org.otolith.core.dataReaders">
    <reader id="logger" name="Logger files" class="org.example.extras.LoggerReader">
      <description>Files ending in .logger, with lines such as "2019: 7.4".</description>
    </reader>
  </extension>
</plugin>
