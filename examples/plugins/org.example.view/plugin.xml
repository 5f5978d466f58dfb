<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.example.view.inputs" name="Input files" category="org.otolith.ui.runViews"
        class="org.example.view.InputsView"/>
  </extension>
</plugin>
