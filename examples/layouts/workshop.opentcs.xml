<?xml version="1.0" encoding="UTF-8"?>
<model version="7.0.0" name="workshop">
  <point name="P1" positionX="0" positionY="0" positionZ="0" type="HALT_POSITION"/>
  <point name="P2" positionX="6000" positionY="0" positionZ="0" type="HALT_POSITION"/>
  <point name="P3" positionX="6000" positionY="6000" positionZ="0" type="HALT_POSITION"/>
  <point name="P4" positionX="0" positionY="6000" positionZ="0" type="HALT_POSITION"/>
  <point name="Bay 1" positionX="-3000" positionY="0" positionZ="0" type="PARK_POSITION"/>
  <point name="Bay 2" positionX="9000" positionY="6000" positionZ="0" type="PARK_POSITION"/>
  <path name="south" sourcePoint="P1" destinationPoint="P2" length="6500" maxVelocity="1000" maxReverseVelocity="0" locked="false"/>
  <path name="east" sourcePoint="P2" destinationPoint="P3" length="6000" maxVelocity="1000" maxReverseVelocity="0" locked="false">
    <peripheralOperation name="Open" locationName="Tür" executionTrigger="AFTER_ALLOCATION" completionRequired="true"/>
  </path>
  <path name="north" sourcePoint="P3" destinationPoint="P4" length="6000" maxVelocity="1000" maxReverseVelocity="0" locked="false"/>
  <path name="west" sourcePoint="P4" destinationPoint="P1" length="6000" maxVelocity="1000" maxReverseVelocity="0" locked="false"/>
  <path name="diagonal" sourcePoint="P1" destinationPoint="P3" length="8485" maxVelocity="1000" maxReverseVelocity="0" locked="true"/>
  <path name="spur 1" sourcePoint="P1" destinationPoint="Bay 1" length="3000" maxVelocity="500" maxReverseVelocity="500" locked="false"/>
  <path name="spur 2" sourcePoint="P3" destinationPoint="Bay 2" length="3000" maxVelocity="500" maxReverseVelocity="250" locked="false"/>
  <vehicle name="Anton" maxVelocity="1500" energyLevelCritical="20">
    <boundingBox length="800" width="600" height="400" referenceOffsetX="0" referenceOffsetY="0"/>
    <property name="loopback:initialPosition" value="Bay 2"/>
  </vehicle>
  <vehicle name="Berta" maxVelocity="1000" energyLevelCritical="20">
    <boundingBox length="1000" width="500" height="400" referenceOffsetX="100" referenceOffsetY="0"/>
  </vehicle>
  <locationType name="Table">
    <allowedOperation name="Load"/>
    <allowedOperation name="Unload"/>
  </locationType>
  <locationType name="Socket">
    <allowedOperation name="CHARGE"/>
    <allowedOperation name="NOP"/>
  </locationType>
  <locationType name="Door">
    <allowedPeripheralOperation name="Open"/>
  </locationType>
  <location name="Lathe" type="Table"><link point="P2"/></location>
  <location name="Paint" type="Table"><link point="P4"/></location>
  <location name="Charger" type="Socket"><link point="Bay 1"/></location>
  <location name="Tür" type="Door"/>
  <block name="Narrows" type="SINGLE_VEHICLE_ONLY">
    <member name="P4"/>
    <member name="north"/>
    <member name="west"/>
  </block>
</model>
