<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>hydroloft</name>
  <description>Turbine runners as parametric solids. Needs the hydroloft command.</description>
  <version>0.1.0</version>
  <date>2026-12-23</date>
  <maintainer email="maintainers@users.noreply.hydroloft.example">The hydroloft contributors</maintainer>
  <!-- To list the add-on in FreeCAD's catalogue, add the public address of this repository:
       <url type="repository" branch="main">, and <url type="readme"> for docs/freecad.md. -->
  <license file="LICENSE-MIT">MIT</license>
  <license file="LICENSE-APACHE">Apache-2.0</license>
  <icon>freecad/hydroloft/resources/runner.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <pythonmin>3.8</pythonmin>
  <tag>turbine</tag>
  <tag>hydrokinetic</tag>
  <tag>blade</tag>
  <content>
    <workbench>
      <name>hydroloft</name>
      <description>Opens a design file as a parametric runner.</description>
      <classname>HydroloftWorkbench</classname>
      <subdirectory>./</subdirectory>
      <icon>freecad/hydroloft/resources/runner.svg</icon>
    </workbench>
  </content>
</package>
