<?xml version="1.0" encoding="UTF-8"?>
<site>
  <bundle id="org.example.surplus"/>
  <bundle id="org.example.extras"/>
</site>
