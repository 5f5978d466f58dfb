<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.otolith.core.executors">
    <executor id="slurm" name="Slurm cluster" class="org.otolith.slurm.internal.SlurmExecutor">
      <description>Sends a fit's chains or a study's fits to a Slurm cluster as job arrays, and
        submits again from its checkpoint any task that was lost or timed out.</description>
    </executor>
  </extension>
</plugin>
