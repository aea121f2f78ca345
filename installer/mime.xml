<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-diorama">
    <comment>Diorama level</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.diorama.Diorama"/>
    <glob pattern="*.diorama"/>
  </mime-type>
</mime-info>
