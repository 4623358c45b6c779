capture-empty = It is empty. Export it again.
not-a-capture = It is not a VCD, a sigrok session, or a CSV from sigrok or Saleae. Export it as one of those.
hex-bad-line = Line { $line } is damaged. Export the compiled binary again.
hex-too-large = It is over an Uno's 32 KB. Compile it for the Uno or Nano.
hex-cut-short = It is cut short. Export the compiled binary again.
vcd-long-head = Its list of signals is too long. Export only the display's pins.
vcd-no-definitions = It starts like a VCD but has no $enddefinitions. Export it again.
vcd-bad-timescale = Its timescale is { $text }. It should be like 1 ns.
vcd-bad-variable = The line $var { $text } is damaged. Export it again.
vcd-time-too-large = The time { $time } is out of reach
vcd-time-backwards = Time runs backwards at { $time }
vcd-not-a-change = After #{ $tick }, { $word } is no signal's change
vcd-long-run = It holds a long run that is not VCD. Export it again.
vcd-damaged = { $what }. It is damaged; export it again.
vcd-not-a-time = { $word } is not a time
sigrok-damaged = It starts like a sigrok session but is damaged or cut short. Save it again.
zip-not-sigrok = It is a ZIP but not a sigrok session. Unpack it first.
sigrok-no-logic = It holds no logic samples. Capture with logic channels switched on.
sigrok-packing = It is not packed as sigrok packs it. Save it again from PulseView.
sigrok-no-rate = It has no sample rate. State the one that the analyser ran at.
csv-no-rows = It has no rows of levels. Export the digital channels as CSV.
csv-no-rate = It has no time column and no sample rate. Export it with its header, or state the sample rate.
csv-unknown-unit = The unit of { $title } is not known. Title that column Time [s].
csv-long-line = It has a line far too long for a capture. Export it again.
csv-bad-time = Line { $line } has { $time } for a time. Mend or remove it.
csv-time-order = The time in line { $line } is out of order. Sort the rows by time.
csv-level-count = Line { $line } has { $found } levels, not { $count }. Mend or remove it.
csv-bad-level = Line { $line } has { $cell } for { $channel }, not 0 or 1. Export digital channels, not analogue ones.
not-a-rate = { $text } is not a sample rate. Write it like 24MHz.
capture-too-large =
    { $unpacked ->
        [yes] It unpacks to { $megabytes } MB, which is
       *[no] At { $megabytes } MB it is
    } over the limit of { $most } MB. Export a shorter stretch, or fewer channels: a few refreshes are enough.
too-many-channels = It has over { $most } channels. Export only the display's pins.
