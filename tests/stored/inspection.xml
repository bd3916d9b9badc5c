<?xml version="1.0" encoding="UTF-8"?>
<inspection schema="1" tool="modscope" version="0.1.0">
  <file path="corpus/modules/effects.669" size="3028" format="669" variant="JN" channels="8" title="every effect" verdict="valid" sha256="bc5d5b2b57d1c47b8881dc6424cc0f05b28a4ed5405be5969b8ddce1c2a87e44">
    <header declared-size="3028" songs="1" patterns="1" samples="3" profile="composer669" profile-reason="the format's own tracker">every effect</header>
    <song number="1" name="every effect" length="1" restart="0" rows="14" ticks="45" seconds="1.442" end="last-order" orders="0"/>
    <effect code="a" name="slide up" cells="1"/>
    <effect code="b" name="slide down" cells="2"/>
    <effect code="c" name="tone portamento" cells="1"/>
    <effect code="d" name="frequency adjust" cells="1"/>
    <effect code="e" name="vibrato" cells="1"/>
    <effect code="f" name="speed or tempo" cells="1"/>
    <effect code="g" name="balance" cells="2"/>
    <effect code="h" name="retrigger" cells="1"/>
    <sample number="1" name="lead" offset="2108" length="64" frames="64" bits="8" stereo="false" volume="64" finetune="0" loop="forward" loop-start="0" loop-end="64" used="false" sha256="bc1508fe7b2c02fbc1a1158f46d338a5a9dbe1e4d314cabf1b732cf876c01e1f"/>
    <sample number="2" name="bass" offset="2172" length="256" frames="256" bits="8" stereo="false" volume="64" finetune="0" loop="forward" loop-start="128" loop-end="256" used="true" sha256="c7d070a0fec61ba1ad29122c4d2b3462abc8c40d55f6f4a0abfeafcf07ef182d"/>
    <sample number="3" name="drum" offset="2428" length="600" frames="600" bits="8" stereo="false" volume="64" finetune="0" loop="off" used="true" sha256="c1bfec3bdaf928e97a080cb39dac0bc06ad5928800fbdea280f91a521822d9b6"/>
    <provenance guess="UNIS 669">
      <evidence>The signature belongs to this program.</evidence>
      <alternative>a converter or ripper</alternative>
    </provenance>
    <hidden kind="unused-sample" offset="2108" length="64">No played cell names sample 1</hidden>
  </file>
</inspection>
