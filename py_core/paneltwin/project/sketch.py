"""A stand-alone Arduino sketch: the bridge firmware's player, with the pattern in its flash."""

import struct
from string import Template

from paneltwin.hardware.fitting import UNO, fit
from paneltwin.hardware.jumpers import jumpers
from paneltwin.project.arrays import comment, number_lines
from paneltwin.sources.player import Player

_FLASH_BYTES = 26_000  # What a Nano has left beside its bootloader and the player.

_SKETCH = Template("""\
// From PanelTwin: shows a pattern on $board, from an Uno or Nano. MIT licence.
// Tested on an emulator, and not yet on a physical board.
$notes//
// Arduino  Display
$wiring
$player
// ---- The pattern ----

const uint8_t START_UP[] PROGMEM = {
$start_up};
const uint8_t PROGRAM[] PROGMEM = {
$program};
const uint8_t FRAMES[$count][$length] PROGMEM = {
$frames};
const uint32_t DELAYS_MS[] PROGMEM = {$delays};
const bool REFRESHED = $loops;

void betweenRows() {}

void setup() {
  idle = $idle;
  guard = $guard;
  halfUs = $half_us;
  dataCount = $data_count;
  controlCount = $control_count;
  claimPins();
  delay(50);
  memcpy_P(memory, START_UP, sizeof START_UP);
  play(0, $start_up_data);
  memcpy_P(memory, PROGRAM, sizeof PROGRAM);
}

void loop() {
  for (uint16_t frame = 0; frame < $count; frame++) {
    unsigned long start = millis();
    memcpy_P(memory + sizeof PROGRAM, FRAMES[frame], sizeof FRAMES[0]);
    play(0, sizeof PROGRAM);
    while (millis() - start < pgm_read_dword(DELAYS_MS + frame)) {
      if (REFRESHED) play(0, sizeof PROGRAM);
    }
  }
}
""")


def sketch(firmware: str, player: Player) -> tuple[str, list[str]]:
    """The sketch, and notices about what had to give. `firmware` is the bridge's source."""
    fitted = fit(UNO, player.board, player.pattern, player.style, buffers=1)
    notices, length = list(fitted.notices), len(fitted.frame(0))
    step = -(-player.frames // (_FLASH_BYTES // (length + 4)))
    if step > 1:
        notices.append(f"The board's flash holds only one frame in {step}.")
    kept = range(0, player.frames, step)
    start_up, start_up_data = fitted.start_up()
    setup = zip(
        ("idle", "guard", "half_us", "data_count", "control_count"),
        struct.unpack("<HHHBB", fitted.setup()),
        strict=True,
    )
    text = _SKETCH.substitute(
        dict(setup),
        board=comment(player.board.name),
        notes="".join(f"// {notice}\n" for notice in notices),
        wiring="".join(
            f"// {wire.own:8} {wire.pin:6} {wire.note}".rstrip() + "\n"
            for wire in jumpers(UNO, player.board)
            if not wire.returns
        ),
        player=firmware[firmware.index("// ---- Player") : firmware.index("// ---- Link")].rstrip()
        + "\n",
        start_up=number_lines(start_up + start_up_data),
        start_up_data=len(start_up),
        program=number_lines(fitted.program()),
        count=len(kept),
        length=length,
        frames="".join(f"  {{\n{number_lines(fitted.frame(n))}  }},\n" for n in kept),
        delays=", ".join(str(round(sum(player.delays_ms[n : n + step]))) for n in kept),
        loops=str(fitted.loops).lower(),
    )
    return text, notices
