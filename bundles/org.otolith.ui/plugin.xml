<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.otolith.ui.internal.app.DesktopApplication"/>
    </application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.otolith.ui.application" name="Otolith">
      <property name="appName" value="Otolith"/>
      <property name="windowImages" value="icons/otolith.svg,icons/logo.svg"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
      <property name="cssTheme" value="org.otolith.ui.light"/>
    </product>
  </extension>
  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <theme id="org.otolith.ui.light" label="Light" basestylesheeturi="css/light.css"/>
    <theme id="org.otolith.ui.dark" label="Dark" basestylesheeturi="css/dark.css"/>
  </extension>
  <extension point="org.eclipse.ui.elementFactories">
    <factory id="org.otolith.ui.pathInput" class="org.otolith.ui.internal.session.PathInput$Factory"/>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.otolith.ui.model" name="Model" icon="icons/model.svg"
        class="org.otolith.ui.internal.app.ModelPerspective"/>
    <perspective id="org.otolith.ui.results" name="Results" icon="icons/figure.svg"
        class="org.otolith.ui.internal.app.ResultsPerspective"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.otolith.ui.specification" name="Specification" icon="icons/model.svg"
        class="org.otolith.ui.internal.editor.SpecificationEditor"/>
    <editor id="org.otolith.ui.data" name="Data" icon="icons/table.svg"
        class="org.otolith.ui.internal.data.DataViewer"/>
    <editor id="org.otolith.ui.welcome" name="Welcome" icon="icons/home.svg"
        class="org.otolith.ui.internal.projects.WelcomePage"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <category id="org.otolith.ui.runViews" name="Views of a run"/>
    <view id="org.otolith.ui.projects" name="Projects" icon="icons/project.svg"
        class="org.otolith.ui.internal.projects.ProjectsView"/>
    <view id="org.otolith.ui.problems" name="Problems" icon="icons/list.svg"
        class="org.otolith.ui.internal.projects.ProblemsView"/>
    <view id="org.otolith.ui.progress" name="Progress" icon="icons/running.svg"
        class="org.otolith.ui.internal.fitting.ProgressView"/>
    <view id="org.otolith.ui.runs" name="Runs" icon="icons/list.svg"
        class="org.otolith.ui.internal.results.RunsView"/>
    <view id="org.otolith.ui.contents" name="Contents" icon="icons/figure.svg"
        class="org.otolith.ui.internal.results.ContentsView"/>
    <view id="org.otolith.ui.summary" name="Summary" icon="icons/report.svg"
        class="org.otolith.ui.internal.results.SummaryView"/>
    <view id="org.otolith.ui.diagnostic" name="Diagnostic" icon="icons/figure.svg" allowMultiple="true"
        class="org.otolith.ui.internal.results.DiagnosticView"/>
    <view id="org.otolith.ui.comparison" name="Comparison" icon="icons/compare.svg"
        class="org.otolith.ui.internal.results.ComparisonView"/>
    <view id="org.otolith.ui.study" name="Study" icon="icons/compare.svg"
        class="org.otolith.ui.internal.results.StudyView"/>
    <view id="org.otolith.ui.parameters" name="Parameters" icon="icons/table.svg"
        class="org.otolith.ui.internal.results.ParametersView"/>
    <view id="org.otolith.ui.trace" name="Trace" icon="icons/trace.svg"
        class="org.otolith.ui.internal.results.TraceView"/>
    <view id="org.otolith.ui.density" name="Density" icon="icons/density.svg"
        class="org.otolith.ui.internal.results.DensityView"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.otolith.ui.newProject" name="New Project"/>
    <command id="org.otolith.ui.openFolder" name="Open Folder"/>
    <command id="org.otolith.ui.openFile" name="Open File"/>
    <command id="org.otolith.ui.closeProjects" name="Close All Projects"/>
    <command id="org.otolith.ui.fit" name="Fit"/>
    <command id="org.otolith.ui.fitWithOptions" name="Fit with Options"/>
    <command id="org.otolith.ui.stop" name="Stop"/>
    <command id="org.otolith.ui.showModel" name="Model"/>
    <command id="org.otolith.ui.showResults" name="Results"/>
    <command id="org.otolith.ui.toggleTheme" name="Light or Dark Theme"/>
    <command id="org.otolith.ui.welcome" name="Welcome"/>
    <command id="org.otolith.ui.plugins" name="Installed Plug-ins"/>
  </extension>
  <!-- A scheme of our own, so that no key summons a part of the Eclipse IDE. -->
  <extension point="org.eclipse.ui.bindings">
    <scheme id="org.otolith.ui.keys" name="Otolith"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+N" commandId="org.otolith.ui.newProject"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+O" commandId="org.otolith.ui.openFolder"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+M2+O" commandId="org.otolith.ui.openFile"/>
    <key schemeId="org.otolith.ui.keys" sequence="F5" commandId="org.otolith.ui.fit"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+F5" commandId="org.otolith.ui.fitWithOptions"/>
    <key schemeId="org.otolith.ui.keys" sequence="M2+F5" commandId="org.otolith.ui.stop"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+1" commandId="org.otolith.ui.showModel"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+2" commandId="org.otolith.ui.showResults"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+M2+D" commandId="org.otolith.ui.toggleTheme"/>
    <key schemeId="org.otolith.ui.keys" sequence="F1" commandId="org.otolith.ui.welcome"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+S" commandId="org.eclipse.ui.file.save"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+M2+S" commandId="org.eclipse.ui.file.saveAs"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+W" commandId="org.eclipse.ui.file.close"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+Q" commandId="org.eclipse.ui.file.exit"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+Z" commandId="org.eclipse.ui.edit.undo"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+Y" commandId="org.eclipse.ui.edit.redo"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+M2+Z" commandId="org.eclipse.ui.edit.redo"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+X" commandId="org.eclipse.ui.edit.cut"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+C" commandId="org.eclipse.ui.edit.copy"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+V" commandId="org.eclipse.ui.edit.paste"/>
    <key schemeId="org.otolith.ui.keys" sequence="M1+A" commandId="org.eclipse.ui.edit.selectAll"/>
    <key schemeId="org.otolith.ui.keys" sequence="CTRL+SPACE" commandId="org.eclipse.ui.edit.text.contentAssist.proposals"/>
    <key schemeId="org.otolith.ui.keys" sequence="CTRL+M" commandId="org.eclipse.ui.window.maximizePart"/>
  </extension>
</plugin>
