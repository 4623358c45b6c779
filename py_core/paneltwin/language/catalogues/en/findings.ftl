# Findings say what happened, what the limit is, and what to do.
# $when is finding-when. Times and rates come with their unit, and other figures without.

finding-over-volts = The { $part }'s absolute maximum is { $limit } V, and more can destroy it.
finding-over-milliamps = The { $part }'s absolute maximum is { $limit } mA, and more can destroy it.
finding-needs = The { $part } needs { $limit } at { $supply } V
finding-when =
    { $count ->
        [one] at { $first }
       *[other] { $count } times, first at { $first }
    }
finding-same-instant =
    { $data } changed in the same instant as { $clock } rose ({ $when }). The twin took the { $took_new ->
        [yes] new
       *[no] old
    } value, but a real chip may take either. { $sampled ->
        [yes] Change { $data } while { $clock } is low, or sample faster if the analyser merged the two.
       *[no] Change { $data } while { $clock } is low.
    }
finding-vdd-rating = VDD is { $value } V. { finding-over-volts } Lower it.
finding-supply = VDD is { $vdd } V. The { $part } is specified from { $low } to { $high } V, so none of its figures hold. Use { $usual } V, for its inputs too.
finding-logic-level =
    The controller's high level is { $logic } V. { $too_low ->
        [yes] On { $vdd } V the { $part } needs { $limit } V to be sure of a high, so it may miss bits.
       *[no] On { $vdd } V the { $part } takes { $limit } V at most, so current flows through its input diodes.
    } Add a level shifter, or run both from one supply.
finding-input-rating = The input voltage is { $value } V. { finding-over-volts } Shift it down.
finding-ambient = The air is at { $ambient } °C. The { $part } is rated from { $low } to { $high } °C. Keep it within that.
finding-latch-unwritten = The outputs were enabled before anything was latched ({ $when }). The twin starts dark, but a real latch may hold anything. Latch a word first.
finding-flicker = The picture is refreshed at only { $rate }. Most people see flicker under { $limit } Hz. Raise the clock, shorten the waits, or drop a bit of depth.
finding-inverted-data = The data looks inverted: { $share } of the LEDs are fully on and the rest are off. Unless that is meant, invert the data in the driver, or change the board's invert setting.
finding-command-use =
    { $command ->
        [write_config] { $clocks } to write its configuration
        [read_config] { $clocks } to read it back
       *[latch] { $clocks } to latch
    }
finding-le-command =
    { $le } was high over { $clocks ->
        [one] 1 clock
       *[other] { $clocks } clocks
    } ({ $when }). The { $part } ignores that; it takes { $known }. Raise { $le } after the last clock.
finding-other-revision = Silicon revision { $revision } takes { $use }: if that is your chip, set revision={ $revision }.
finding-chain-length =
    A latch came after { $varies ->
        [yes] { $least } to{ " " }
       *[no] { "" }
    }{ $most ->
        [one] 1 clock
       *[other] { $most } clocks
    } ({ $when }). Each chain here has { $length } outputs, so { $is_long ->
        [yes] the first bits fall off its far end. Unless they are padding, check
       *[no] the picture lands in the wrong place. Check
    } the width and the scan on both sides, and look for a lost or extra clock.
finding-oe-inverted = { $oe } looks inverted: it turns the outputs on just when the rows change ({ $when }). It must turn them off. Invert { $oe } in the driver, or change the board's invert setting.
finding-never-enabled = Data was latched, but { $oe } never turned the outputs on ({ $when }). It may be inverted. Invert { $oe } in the driver, or change the board's invert setting.
finding-row-lit = The row changed while the outputs were on ({ $when }). One row's picture shows faintly in another. Turn { $oe } off around each row change.
finding-latch-lit = { $le } latched new data while the outputs were on ({ $when }). It shows on the row that is still selected. Turn { $oe } off before { $le }.
finding-row-soon = The row changed only { $least } after { $oe } turned the outputs off ({ $when }). The { $part } takes { $limit } to obey, so the next row gets a ghost. Wait that long before changing rows, and keep the outputs off for { $recovery } in all.
finding-ghost = The outputs were off for only { $least } around a change of row ({ $when }). Columns that were lit have no time to recharge, so { $share } of each row's light shows in the next; that size is illustrative. Keep the outputs off for { $recovery }.
finding-clearing-short = Ghost elimination had only { $least } before { $oe } fell on a new row ({ $when }). The { $part }'s datasheet advises { $limit } from { $le }'s rise, with { $oe } high, so ghosts may be left. Wait that long after { $le }.
finding-clearing-order = Ghost elimination is on, but the row did not change between { $le }'s fall and { $oe }'s ({ $when }). The { $part } clears its columns only then, so ghosts may be left. Raise { $oe }, pulse { $le }, change the row, and then lower { $oe }.
finding-unshown = Data was latched while { $oe } stayed low ({ $when }). The { $part } passes it on only when { $oe } falls, so it never reached the outputs. Raise and lower { $oe } after each { $le }.
finding-stalled = The scan stopped with row { $row } lit for { $time } ({ $when }). While on, that row draws { $total } mA, and an LED up to { $each } mA, which scanning asks of it for only 1/{ $scan } of the time. That can burn the LEDs and the row switch. Turn { $oe } off whenever the scan stops, and use a watchdog.
finding-read-latched = A latch came { $clocks } clocks after the configuration was read ({ $when }). That word takes { $length } clocks to leave the chain, so the rest of it is shown as a picture. Shift a whole new word before latching.
finding-my9862-range =
    Low-grey compensation is on with CMD[15] = { $wanted ->
        [1] 0, which is for an R-EXT under { $limit } kΩ
       *[other] 1, which is for an R-EXT of { $limit } kΩ or more
    }. This one is { $rext } Ω, so the darkest greys are corrected wrongly. Set that bit to { $wanted }.
finding-chip-unknown =
    { $suits ->
        [none] The chip is not known, and the { $part } only stands in for it.
       *[other] The chip is not known, and { $suits } chips would take this.
    } Name yours to be sure.
finding-colour-word = { $word } for { $colour }
finding-config-missing =
    { $joined_late ->
        [yes] The { $part }'s configuration word was never written, unless that was before the capture began.
       *[no] The { $part }'s configuration word was never written.
    } Its value at power-on is not published. Write { $words } at start-up.
finding-config-wrong =
    Chip { $chip } on { $data } holds { $word }, { $more ->
        [0] not the word for its colour.
       *[other] not the word for its colour, nor do { $more } more hold theirs.
    } The datasheet gives { $words }. Hold { $le } over the word's last { $clocks ->
        [4] four
       *[other] { $clocks }
    } clocks, and add none.
finding-clk-high = { $clk } was high for only { $least } ({ $when }). { finding-needs }, so bits may be lost. Slow the clock.
finding-clk-low = { $clk } was low for only { $least } ({ $when }). { finding-needs }, so bits may be lost. Slow the clock.
finding-le-width = { $le } was high for only { $least } ({ $when }). { finding-needs }, so it may miss the latch. Lengthen the pulse.
finding-oe-width = { $oe } was low for only { $least } ({ $when }). { finding-needs }, so the darkest greys will be uneven. Lengthen the shortest pulse or drop one bit of depth.
finding-sdi-setup = { $sdi } changed only { $least } before { $clk } rose ({ $when }). { finding-needs }, so it may take the wrong bit. Set the data earlier.
finding-sdi-hold = { $sdi } changed only { $least } after { $clk } rose ({ $when }). { finding-needs }, so it may take the wrong bit. Hold the data longer.
finding-le-setup = { $le } changed only { $least } before { $clk } rose ({ $when }). { finding-needs }, so it may latch a shifted word. Wait after { $le }.
finding-le-hold = { $le } changed only { $least } after { $clk } rose ({ $when }). { finding-needs }, so it may latch too early. Wait before { $le }.
finding-clock-rate = { $clk } ran at { $rate } ({ $when }). The { $part } takes { $rated } at most, so bits may be lost. Slow the clock.
finding-cascade = { $clk } rose again after only { $least } ({ $when }). { $sdo } may take { $delay } ns at { $supply } V and the next chip needs it { $setup } ns early, so chips down the chain may get wrong bits. Keep the clock to { $safe }.
finding-current-range =
    R-EXT of { $rext } Ω sets { $ma } mA{ $gain ->
        [64] { "" }
       *[other] { " " }at a gain of { $gain }/64
    }. The { $part } regulates from { $low } to { $high } mA at { $supply } V, so the outputs will not match.
finding-use-rext =
    { $dimmed ->
        [yes] Change the gain, or use { $least } to { $most } Ω.
       *[no] Use { $least } to { $most } Ω.
    }
finding-lower-vled-too = Lower VLED too, or a bright picture will overheat the chip.
finding-raise-gain = Raise the gain. R-EXT must stay at { $least } Ω or more, since the chip starts at full gain.
finding-power-on-rating = At power-on, and after any dip in its supply, the chip is at full gain and sets { $value } mA. { finding-over-milliamps } Use an R-EXT of { $least_ohm } Ω or more.
finding-output-rating = The output current is { $value } mA. { finding-over-milliamps } Use an R-EXT of { $least_ohm } Ω or more.
finding-ground-rating = With all outputs on, the ground current is { $value } mA. { finding-over-milliamps } Use an R-EXT of { $least_ohm } Ω or more.
finding-vds-rating = The voltage that can reach an output while it is off is { $value } V. { finding-over-volts } Lower VLED.
finding-headroom = Only { $vds } V is left across an output, which then sinks { $ma } mA. The { $part } needs { $knee } V to hold its current. Raise VLED, or drop less across the LED and anything in series with it.
finding-overheat = The hottest chip turns { $watts } W into heat and reaches { $junction } °C. Over { $advised } °C it ages fast, and over { $limit } °C it can fail. Lower VLED or the current, or add a dropping resistor or Zener.
finding-no-whole-refresh = The capture holds no whole refresh, so all of it was averaged. Capture for longer.
finding-scan-stopped = The scan stopped soon after { $time }, and the panel went dark. This is its last whole refresh.
finding-vlcd-rating = VLCD is { $value } V. { finding-over-volts } Feed it from VDD.
finding-wr-width = WR held its level for only { $least } ({ $when }). { finding-needs }, so it drops bits and the glass may stay blank. Add a delay after each edge.
finding-rd-width = RD held its level for only { $least } ({ $when }). { finding-needs }, so reads may be wrong. Add a delay after each edge.
finding-cs-width = CS was high for only { $least } ({ $when }). { finding-needs }, so two frames may run together. Hold it longer.
finding-data-setup = DATA changed only { $least } before WR rose ({ $when }). { finding-needs }, so it may take the wrong bit. Set the data earlier.
finding-data-hold = DATA changed only { $least } after WR rose ({ $when }). { finding-needs }, so it may take the wrong bit. Hold the data longer.
finding-cs-setup = CS fell only { $least } before the first clock ({ $when }). { finding-needs }, so it may miss that bit. Wait after CS.
finding-cs-hold = CS rose only { $least } after the last clock ({ $when }). { finding-needs }, so it may miss that bit. Wait before CS.
finding-lcd-rate = { $pin } ran at { $rate } ({ $when }). The { $part } takes { $limit } at most at { $supply } V. Slow it down.
finding-bad-id = A frame began with { $id } ({ $when }). The HG1621B knows 100 (command), 101 (write) and 110 (read), and ignores the rest of any other frame. Send the ID's high bit first, straight after CS falls.
finding-bad-command = The command { $code } is not in the table ({ $when }). The twin ignored it. A command is 8 bits, high bit first, and one spare bit.
finding-partial =
    CS rose with { $bits ->
        [one] 1 bit
       *[other] { $bits } bits
    } of a nibble, address or command sent ({ $when }). The twin dropped them. Padding to whole bytes is harmless; else count the clocks.
finding-wrap = Address { $address } was used ({ $when }). The twin wrapped round to 0, which no datasheet promises. Stop at 31, the last.
finding-test-mode = The chip was left in its maker's TEST mode, which is not published. Send NORMAL.
finding-lcd-off = RAM was written, but the glass stays blank without { $missing }. Send { $missing } at start-up.
finding-lcd-asleep = RAM was written after the glass was powered down. It shows after { $missing }.
finding-lcd-clock =
    { $source ->
        [XTAL] XTAL 32K chose a crystal
       *[other] EXT 256K chose an external clock
    } ({ $when }), but this board has { $fitted ->
        [crystal] a crystal
        [external] an external clock
       *[rc] nothing
    } on OSCI. So a real chip has no clock, and never scans its glass; the twin goes on as if it had. Send RC 256K, or set oscillator to what is fitted.
finding-write-in-read = Data was clocked on WR after the ID 110 ({ $when }). That ID is a read, so nothing was stored. Use 101 to write, and to read and then write.
finding-uncleared = { $timer } EN and IRQ EN came with no CLR { $timer } before them ({ $when }). The counter may hold anything, so IRQ may fall at once. Send CLR { $timer } first.
finding-uncleared-yet = { $timer } EN came with no CLR { $timer } before it, so the counter may hold anything. Send CLR { $timer } before IRQ EN.
finding-maybe-running = If that came before the capture, replay it as already running.
finding-send-bias = Send BIAS 1/{ $bias } with { $commons } commons, as this glass needs.
finding-no-bias = The LCD is on, but no BIAS command came. The datasheet gives no default.
finding-hidden-commons =
    RAM has { $bits ->
        [one] 1 bit
       *[other] { $bits } bits
    } set on commons past the { $commons } driven, so those stay clear.
finding-other-bias = The chip drives 1/{ $bias } bias with { $commons } commons.
finding-contrast =
    { $is_faint ->
        [yes] VLCD is { $vlcd } V, so segments that are on look faint.
       *[no] VLCD is { $vlcd } V, so segments that are off show too.
    } This glass is made for { $vop } V. { $supply ->
        [none] That is more than the chip can give: use other glass.
        [low] VLCD must not pass VDD, so raise VDD first.
       *[enough] Set VLCD to that.
    }
finding-ram-unwritten = The glass shows RAM that was never written, first at address { $address }. The twin starts clear, but a real chip may hold anything. Clear the RAM at start-up.
finding-gpio-tied = No GPIO is wired to { $pin }, so it was tied to its working level.
finding-ends-in-noise = The capture ends in noise from { $time }, which was left out.
finding-begins-in-frame = The capture begins inside a frame, which was left out. The chip was evidently running, so the twin was sent the usual start-up commands first.
finding-channel-tied =
    The capture has no { $pin }, so it was tied { $level ->
        [high] high
       *[low] low
    }, its working level.
finding-needs-enable-edge = The { $part } shows nothing until that pin falls: capture it too.
finding-board-guessed = No board was named, so it ran as { $flags }: { $reason }.
finding-read-as =
    { $file } was read as { $label }{ $flags ->
        [none] { "" }
       *[other] { " " }({ $flags })
    }. If that is wrong, try: { $ways }.
finding-code-stopped = The code was stopped after { $time }. Give it longer with --for.
finding-no-pin-changed = The code changed none of the board's pins. Say which GPIO is which with --pin.
