<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
 <mime-type type="application/x-carteiro">
  <comment>Carteiro project</comment>
  <comment xml:lang="pt_BR">Projeto do Carteiro</comment>
  <sub-class-of type="application/json"/>
  <icon name="carteiro"/>
  <glob pattern="*.carteiro"/>
 </mime-type>
</mime-info>
