<?xml version="1.0" encoding="UTF-8"?>
<report schema="1" tool="modscope" version="0.1.0">
  <file path="corpus/faults/truncated.composer.669" size="1000" format="669" variant="669" channels="8" title="small hours" verdict="invalid" sha256="eca809819e9b4b549901cc1a9d4adad2fa27ee8306abb63ed27297433dd0639c">
    <finding rule="truncated" severity="error" offset="1000" length="0" pattern="0" found="1000" expected="4564">The file ends within pattern 0: it has 1000 bytes, 3564 short of the 4564 declared.</finding>
  </file>
  <file path="corpus/faults/truncated.instrument.mgs" size="100" format="mgs" variant="MGS" title="lead" verdict="invalid" sha256="88dcd65a3036ab2e056e31cc90f53a819bfca6cff854bf8a199feee2c8a61722">
    <finding rule="truncated" severity="error" offset="100" length="0" sample="1" found="100" expected="144">The file ends within the data of sample 1: it has 100 bytes, 44 short of the 144 declared.</finding>
  </file>
  <file path="corpus/faults/truncated.megatracker.mgt" size="480" format="mgt" variant="MGT" channels="4" title="small hours" verdict="invalid" sha256="3f2aeeb239e33798f4a8325ae9e6d063c590ce9109d5eb9b610acaa95af2e881">
    <finding rule="truncated" severity="error" offset="480" length="0" track="1" found="480" expected="2360">The file ends within track 1: it has 480 bytes, 1880 short of the 2360 declared.</finding>
  </file>
  <file path="corpus/faults/truncated.multitracker.mtm" size="400" format="mtm" variant="MTM" channels="4" title="small hours" verdict="invalid" sha256="763a4b9454512ea1cf6010e4c2053b2f439f6ad8514dac15d920dc40bcacc934">
    <finding rule="truncated" severity="error" offset="400" length="0" track="1" found="400" expected="2801">The file ends within track 1: it has 400 bytes, 2401 short of the 2801 declared.</finding>
  </file>
  <file path="corpus/faults/truncated.protracker.mod" size="3952" format="mod" variant="M.K." channels="4" title="small hours" verdict="invalid" sha256="2bb9e1dd846312a3c3b3d27e4f7a5baf97b9df8f73d9aad161eb72535ca348c5">
    <finding rule="truncated" severity="error" offset="3952" length="0" sample="3" found="3952" expected="4052">The file ends within the data of sample 3: it has 3952 bytes, 100 short of the 4052 declared.</finding>
  </file>
  <file path="corpus/faults/truncated.soundtracker.mod" size="3000" format="mod" variant="ST15" channels="4" title="small hours" verdict="invalid" sha256="3ae3928c7a724d9c4dbae153426a7d4daf71f54772cd5e788f10bc495eb8bd72">
    <finding rule="truncated" severity="error" offset="3000" length="0" sample="3" found="3000" expected="3568">The file ends within the data of sample 3: it has 3000 bytes, 568 short of the 3568 declared.</finding>
  </file>
  <file path="corpus/modules/effects.mgt" size="3608" format="mgt" variant="MGT" channels="2" title="every effect" verdict="valid" sha256="a92a7173149aaeb18ccdca1079d357b754ae3a547a9179a654450e0f69686a79">
    <finding rule="mgt-routine-differs" severity="note" offset="176" length="1" sample="1" found="2">Sample 1 has a ping-pong loop, which the original routine played forwards.</finding>
    <finding rule="effect-undefined" severity="warning" offset="350" length="2" pattern="0" row="13" channel="1" track="1" count="1">Effect 0E 0000 does nothing in MegaTracker.</finding>
    <finding rule="mgt-routine-differs" severity="note" offset="375" length="4" song="1" pattern="0" row="21" channel="1" order="0" track="1">Effect 15 0300 did nothing on the original routine.</finding>
    <finding rule="mgt-routine-differs" severity="note" offset="402" length="5" song="1" pattern="0" row="29" channel="1" order="0" track="1">Effect 1D 0200 gave the old sound the new pitch too early on the original routine.</finding>
    <finding rule="mgt-routine-differs" severity="note" offset="407" length="3" pattern="0" row="30" channel="1" track="1" count="1">Effect 1F 0F00 did nothing on the original routine.</finding>
    <finding rule="mgt-routine-differs" severity="note" offset="412" length="3" pattern="0" row="32" channel="1" track="1" count="1">Effect 20 3400 went up instead of down on the original routine.</finding>
    <finding rule="mgt-routine-differs" severity="note" offset="415" length="3" song="1" pattern="0" row="33" channel="1" order="0" track="1">Effect 21 3400 went up instead of down on the original routine.</finding>
    <finding rule="mgt-routine-differs" severity="note" offset="424" length="3" pattern="0" row="36" channel="1" track="1" count="1">Effect 24 0002 left the table instead of going down on the original routine.</finding>
    <finding rule="mgt-routine-differs" severity="note" offset="448" length="4" song="1" pattern="0" row="43" channel="1" order="0" track="1">Effect 35 04FC stored the right level as the left on the original routine.</finding>
    <finding rule="mgt-routine-differs" severity="note" offset="452" length="4" song="1" pattern="0" row="44" channel="1" order="0" track="1">Effect 36 F808 stored the right level as the left on the original routine.</finding>
    <finding rule="mgt-routine-differs" severity="note" offset="456" length="3" song="1" pattern="0" row="45" channel="1" order="0" track="1">Effect 37 4000 gave 50066 Hz on the original routine.</finding>
    <finding rule="mgt-routine-differs" severity="note" offset="459" length="2" song="1" pattern="0" row="46" channel="1" order="0" track="1">Effect 38 0000 played more of the loop instead of the sample's tail on the original routine.</finding>
    <finding rule="mgt-routine-differs" severity="note" offset="461" length="4" pattern="0" row="47" channel="1" track="1" count="1">Effect 39 0000 did nothing on the original routine.</finding>
    <finding rule="mgt-routine-differs" severity="note" offset="490" length="2" pattern="0" row="59" channel="1" track="1" count="1">A note cut restarted the sample at a wrong pitch on the original routine.</finding>
  </file>
  <file path="tests/stored/modules.tar.gz" member="effects.669" size="3028" format="669" variant="JN" channels="8" title="every effect" verdict="valid" sha256="bc5d5b2b57d1c47b8881dc6424cc0f05b28a4ed5405be5969b8ddce1c2a87e44"/>
  <file path="tests/stored/modules.tar.gz" member="effects.mtm" size="2161" format="mtm" variant="MTM" channels="4" title="every effect" verdict="valid" sha256="380d0c20f2919d8ed8f6363a716ce1e650896de768daac47f304f172d255f5b7">
    <finding rule="length-depends-on-player" severity="note" offset="177" length="2">The song lasts 2.17 s as multitracker, but 2.02 s as dmp.</finding>
    <finding rule="effect-undefined" severity="warning" offset="329" length="3" pattern="0" row="8" channel="1" track="1" count="1">Effect 8C0 does nothing in MultiTracker.</finding>
    <finding rule="effect-undefined" severity="warning" offset="341" length="3" pattern="0" row="12" channel="1" track="1" count="1">Effect E01 does nothing in MultiTracker.</finding>
    <finding rule="effect-undefined" severity="warning" offset="350" length="3" pattern="0" row="15" channel="1" track="1" count="1">Effect E31 does nothing in MultiTracker.</finding>
    <finding rule="effect-undefined" severity="warning" offset="356" length="3" pattern="0" row="17" channel="1" track="1" count="1">Effect E41 does nothing in MultiTracker.</finding>
    <finding rule="effect-undefined" severity="warning" offset="365" length="3" pattern="0" row="20" channel="1" track="1" count="1">Effect E71 does nothing in MultiTracker.</finding>
    <finding rule="effect-undefined" severity="warning" offset="389" length="3" pattern="0" row="28" channel="1" track="1" count="2">Effect EFF does nothing in MultiTracker.</finding>
    <finding rule="effect-undefined" severity="warning" offset="557" length="3" pattern="0" row="20" channel="2" track="2" count="2">Effect E60 does nothing in MultiTracker.</finding>
  </file>
  <summary files="9" valid="3" invalid="6" unrecognised="0" unreadable="0">
    <format name="mod" files="2" valid="0" invalid="2"/>
    <format name="669" files="2" valid="1" invalid="1"/>
    <format name="mtm" files="2" valid="1" invalid="1"/>
    <format name="mgt" files="2" valid="1" invalid="1"/>
    <format name="mgs" files="1" valid="0" invalid="1"/>
    <rule id="truncated" severity="error" files="6" findings="6" players="Most players load it without a word and play the missing part as silence."/>
    <rule id="effect-undefined" severity="warning" files="2" findings="8" players="The tracker ignores it, while other players may act on it. In demos it is often a timing mark."/>
    <rule id="mgt-routine-differs" severity="note" files="1" findings="13" players="modscope plays the evident intent."/>
    <rule id="length-depends-on-player" severity="note" files="1" findings="1" players="Players show different lengths, and some play the song wrongly."/>
  </summary>
</report>
