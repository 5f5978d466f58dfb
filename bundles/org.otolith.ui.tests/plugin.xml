<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.otolith.ui.tests.seed" name="Seed" category="org.otolith.ui.runViews"
        class="org.otolith.ui.tests.SeedView"/>
  </extension>
</plugin>
