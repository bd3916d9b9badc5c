<?xml version="1.0" encoding="UTF-8"?>
<diff schema="1" tool="modscope" version="0.1.0" result="different" differences="12" differing-ticks="117" columns="order pattern row tick time speed tempo channel instrument period rate volume trigger sample position left right filter inverted">
  <trace side="a" name="corpus/traces/effects.mod.trace" player="reference (modscope 0.1.0)" profile="protracker" clock="pal" song="1" module="corpus/modules/effects.mod" sha256="9f36520f46d9ac356cab16db438045406e9fc4330b7afd690bff51eef654a28c" end="loop to order 0 row 0" ticks="108"/>
  <trace side="b" name="corpus/traces/effects.mtm.trace" player="reference (modscope 0.1.0)" profile="multitracker" clock="ntsc" song="1" module="corpus/modules/effects.mtm" sha256="380d0c20f2919d8ed8f6363a716ce1e650896de768daac47f304f172d255f5b7" end="loop to order 0 row 0" ticks="111"/>
  <first kind="run" index="0" order="0" row="0" tick="0" channel="1" whole-song="false" ticks="81" column="rate" a="8287.138" b="8363" columns="period rate position left right" message="rate is 8287.138 in A and 8363 in B (also: period position left right); 81 ticks differ, up to order 0 row 26 tick 2">
    <last index="86" order="0" row="26" tick="2"/>
    <cause name="arpeggio" effect="037" cell="C-2 01 037" order="0" pattern="0" row="0" channel="1" message="arpeggio in the cell &quot;C-2 01 037&quot; at pattern 0 row 0 channel 1"/>
  </first>
  <context>
    <line side="a" distance="0" order="0" row="0" tick="0" channel="1" period="428" rate="8287.138" volume="48" position="0" left="255" right="0"/>
    <line side="b" distance="0" order="0" row="0" tick="0" channel="1" period="428" rate="8363" volume="48" position="0" left="187" right="68"/>
    <line side="a" distance="1" order="0" row="0" tick="1" channel="1" period="360" rate="9852.486" volume="48" position="37" left="255" right="0"/>
    <line side="b" distance="1" order="0" row="0" tick="1" channel="1" period="360" rate="9942.678" volume="48" position="39" left="187" right="68"/>
    <line side="a" distance="2" order="0" row="0" tick="2" channel="1" period="285" rate="12445.246" volume="48" position="42" left="255" right="0"/>
    <line side="b" distance="2" order="0" row="0" tick="2" channel="1" period="285.75" rate="12526.208" volume="48" position="46" left="187" right="68"/>
    <line side="a" distance="3" order="0" row="1" tick="0" channel="1" period="428" rate="8287.138" volume="48" position="35" left="255" right="0"/>
    <line side="b" distance="3" order="0" row="1" tick="0" channel="1" period="428" rate="8363" volume="48" position="40" left="187" right="68"/>
    <line side="a" distance="4" order="0" row="1" tick="1" channel="1" period="424" rate="8365.318" volume="48" position="9" left="255" right="0"/>
    <line side="b" distance="4" order="0" row="1" tick="1" channel="1" period="424" rate="8441.896" volume="48" position="15" left="187" right="68"/>
    <line side="a" distance="5" order="0" row="1" tick="2" channel="1" period="420" rate="8444.988" volume="48" position="48" left="255" right="0"/>
    <line side="b" distance="5" order="0" row="1" tick="2" channel="1" period="420" rate="8522.295" volume="48" position="56" left="187" right="68"/>
    <line side="a" distance="6" order="0" row="2" tick="0" channel="1" period="420" rate="8444.988" volume="48" position="25" left="255" right="0"/>
    <line side="b" distance="6" order="0" row="2" tick="0" channel="1" period="420" rate="8522.295" volume="48" position="35" left="187" right="68"/>
    <row pattern="0" number="0" cells="C-2 01 037 | ... .. F03 | ... .. ... | ... .. ..."/>
    <row pattern="0" number="1" cells="... .. 104 | ... .. ... | ... .. ... | ... .. ..."/>
    <row pattern="0" number="2" cells="... .. 206 | ... .. ... | ... .. ... | ... .. ..."/>
  </context>
  <item kind="run" index="0" order="0" row="0" tick="0" channel="1" whole-song="false" ticks="81" column="rate" a="8287.138" b="8363" columns="period rate position left right" message="rate is 8287.138 in A and 8363 in B (also: period position left right); 81 ticks differ, up to order 0 row 26 tick 2">
    <last index="86" order="0" row="26" tick="2"/>
    <cause name="arpeggio" effect="037" cell="C-2 01 037" order="0" pattern="0" row="0" channel="1" message="arpeggio in the cell &quot;C-2 01 037&quot; at pattern 0 row 0 channel 1"/>
  </item>
  <item kind="run" index="0" order="0" row="0" tick="0" channel="2" whole-song="false" ticks="102" column="left" a="0" b="51" columns="left right" message="left is 0 in A and 51 in B (also: right); 102 ticks differ, up to order 1 row 6 tick 2">
    <last index="107" order="1" row="6" tick="2"/>
    <cause name="initial state" message="initial state"/>
  </item>
  <item kind="run" index="0" order="0" row="0" tick="0" channel="3" whole-song="false" ticks="102" column="left" a="0" b="187" columns="left right" message="left is 0 in A and 187 in B (also: right); 102 ticks differ, up to order 1 row 6 tick 2">
    <last index="107" order="1" row="6" tick="2"/>
    <cause name="initial state" message="initial state"/>
  </item>
  <item kind="offset" index="1" order="0" row="0" tick="1" channel="1" whole-song="true" ticks="65" column="time" a="20.001" b="20" columns="time" message="time in B is throughout 0.99997 times that in A"/>
  <item kind="path" index="66" order="0" row="20" tick="0" channel="1" whole-song="true" ticks="6" only-a="6" only-b="0" message="the paths part: A is at order 0 row 20 tick 0, B at order 0 row 22 tick 0. They meet again at order 0 row 22 tick 0; on the way A plays 6 ticks and B 0">
    <b-at index="66" order="0" row="22" tick="0"/>
    <meeting index="72" order="0" row="22" tick="0"/>
    <cause name="pattern loop" effect="E61" cell="... .. E61" order="0" pattern="0" row="21" channel="2" message="pattern loop in the cell &quot;... .. E61&quot; at pattern 0 row 21 channel 2"/>
  </item>
  <item kind="path" index="102" order="1" row="5" tick="0" channel="1" whole-song="true" ticks="3" only-a="0" only-b="3" message="the paths part: A is at order 1 row 5 tick 0, B at order 1 row 4 tick 3. They meet again at order 1 row 5 tick 0; on the way A plays 0 ticks and B 3">
    <b-at index="96" order="1" row="4" tick="3"/>
    <meeting index="102" order="1" row="5" tick="0"/>
    <cause name="speed or tempo" effect="F90" cell="... .. F90" order="1" pattern="1" row="4" channel="2" message="speed or tempo in the cell &quot;... .. F90&quot; at pattern 1 row 4 channel 2"/>
  </item>
  <item kind="length" index="108" order="1" row="6" tick="3" channel="1" whole-song="true" ticks="3" only-a="0" only-b="3" message="the lengths differ: A ends after 108 ticks, and B goes on for 3 more">
    <cause name="speed or tempo" effect="F90" cell="... .. F90" order="1" pattern="1" row="4" channel="2" message="speed or tempo in the cell &quot;... .. F90&quot; at pattern 1 row 4 channel 2"/>
  </item>
</diff>
