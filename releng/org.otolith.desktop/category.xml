<?xml version="1.0" encoding="UTF-8"?>
<site>
  <category-def name="otolith" label="Otolith"/>
  <feature id="org.otolith.headless.feature"><category name="otolith"/></feature>
  <feature id="org.otolith.desktop.feature"><category name="otolith"/></feature>
</site>
