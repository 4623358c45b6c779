# Labels on the sheets. Each has little room.
circuit-board = Board
circuit-chain = Chain { $data }
circuit-chip = Chip { $chip }
circuit-the-chip = Chip
circuit-chip-title = { $part } #{ $chip }
circuit-unknown-part = LED chip
circuit-controller = Controller, { $volts }
circuit-connector = Connector
circuit-decoder = Row decoder
circuit-switches = Row switches
circuit-row-word = Row
circuit-decoder-word = decoder
circuit-switches-word = switches
circuit-row = Row { $row }
circuit-row-on =
    { $row ->
        [all] in turn
        [none] all off
       *[other] row { $row } on
    }
circuit-rows = Rows { $first }–{ $last } of { $count } ›
circuit-columns = { $count } outputs
circuit-sinks = Current sinks
circuit-gates = Gates
circuit-ram = RAM
circuit-port = Serial interface
circuit-drive =
    { $on ->
        [yes] LCD on: 1/{ $bias } bias, { $commons } COM
       *[no] LCD off
    }
circuit-bias-unit = LCD drive
circuit-bias =
    { $on ->
        [yes] 1/{ $bias } bias
       *[no] off
    }
circuit-oscillator = Oscillator
circuit-clock =
    { $source ->
        [none] stopped
       *[other] { $source } runs
    }
circuit-timer = Time base
circuit-tone = Tone
circuit-off = off
circuit-fitted =
    { $fitted ->
        [crystal] crystal
        [external] clock
       *[rc] not used
    }

# Names for a screen reader.
circuit-wire =
    Wire { $pin }{ $inverted ->
        [yes] , through an inverter
       *[no] { "" }
    }
circuit-output = OUT{ $output } of chip { $chip }
circuit-led =
    LED { $led }{ $fault ->
        [open] , open
        [short] , shorted
       *[none] { "" }
    }
circuit-bits = { $name }: { $bits }
circuit-bits-blurred = changing too fast to read

# The line under the sheet.
circuit-at-speed =
    { $means ->
        [yes] Each percentage is how much of the time that wire is high.
       *[no] The board is as the frame left it.
    } Step to follow the bits, or point at any part.
circuit-running = Your code is running. A wire that is too fast to follow shows how much of the time it is high.
circuit-slowed = Wires that still change too fast to follow show how much of the time they are high.
circuit-mended = That finding has gone.
circuit-route = LED { $x }, { $y }. { $routes }.
circuit-damage =
    { $fault ->
        [open] Break
        [short] Short
       *[none] Mend
    } { colour-name }
circuit-break-led =
    { $fault ->
        [open] Click to break it open.
        [short] Click to short it.
       *[none] Click to mend it.
    }
circuit-about-output =
    OUT{ $output } of chip { $chip } on { $data } takes bit { $bit } of the { $length } sent. { $count ->
        [0] It has no LED.
        [one] It lights LED { $x }, { $y }.
       *[other] It lights { $count } LEDs, one in each row, such as { $x }, { $y }.
    }
circuit-about-row =
    Row address { $row } closes this switch, which feeds { $count ->
        [one] one line of LEDs
       *[other] { $count } lines of LEDs
    } from the supply.
circuit-about-chain =
    { $count ->
        [one] One { $part } takes its bits from { $data }.
       *[other] { $count } { $part }s pass the bits from { $data } on, one to the next.
    } The stripes are the latch, above, and the shift register. Click to unfold.
circuit-about-chip =
    Chip { $chip } on { $data } drives the LEDs that are marked. { $kind ->
        [fold] Click to unfold it.
       *[chip] Click to look inside.
    }
circuit-about-link =
    { $sdo } shows the last bit of chip { $chip }'s shift register. { $last ->
        [yes] The chain ends here, so the next clock pushes that bit out for good.
       *[no] The next clock moves that bit into the next chip.
    }
circuit-about-led-part =
    { $kind ->
        [decoder] The decoder reads the address pins as a binary number, and closes one of { $scan } row switches.
        [switches] One switch at a time joins its row of LEDs to the supply. Unfold a chain to see them.
        [rows] Only some of the { $scan } rows fit. Click for the next ones.
        [columns] Each column goes to one output, which sinks the current of the LED in the lit row.
        [feed] Current flows from the supply, through an LED, into a chip's output.
       *[inside] An output sinks current while its latched bit is 1 and { $oe } is low.
    }
circuit-segment = Segment: { $route }.
circuit-no-segment = Bit D{ $common } of address { $address } drives SEG{ $address } against COM{ $common }. This glass has no segment there.
circuit-about-line =
    { $kind ->
        [seg] SEG{ $line } shows the four bits of address { $line }, one with each COM.
       *[com] COM{ $line } takes its turn with bit D{ $line } of every address.
    } { $count ->
        [0] This glass has no segment on it.
        [one] One segment lies on it.
       *[other] { $count } segments lie on it.
    }
circuit-about-lcd-part =
    { $kind ->
        [chip] The chip keeps a bit of RAM for each segment, and drives the glass by itself. Click to look inside.
        [port] While CS is low, each rise of WR takes one bit: an ID, then an address and data, or commands.
        [bias] This divides VLCD into the steps of the COM and SEG waveforms. LCD ON starts it.
        [oscillator] The clock that scans the glass. SYS EN starts it.
        [timer] The time base and the watchdog can pull IRQ low.
        [tone] The tone generator drives a buzzer on BZ.
       *[inside] A segment is dark while the bit of RAM between its SEG and its COM is 1.
    }
circuit-about-pin =
    { $pin } { $job ->
        [data] carries the bits into a chain.
        [clock] moves every bit one place on as it rises.
        [latch] has the latch take the shift register's bits.
        [enable] turns the outputs on and off.
        [DATA] carries the bits.
        [WR] has the chip take a bit as it rises.
        [RD] has the chip give a bit as it falls.
        [CS] is low for the length of a frame.
       *[address] is one bit of the row's address.
    } { $kind ->
        [pin] Click to work it by hand.
       *[wire] Click to see it in the waveform.
    }
circuit-about-setting =
    { $key ->
        [rext_ohm] Each chip has its own R-EXT, which sets the current of all its outputs.
        [vled_v] VLED feeds the LEDs. What they do not drop, the chips turn into heat.
        [vdd_v] VDD feeds each chip's logic.
        [logic_v] The controller drives the pins, with this voltage for a 1.
        [vlcd_v] VLCD is the voltage that the segments are driven from.
        [oscillator] A crystal or a clock may be fitted on OSCI.
       *[other] This takes some of the LEDs' voltage, and its heat, off the chips.
    } Click to change it.
circuit-about-connector = All that lights up comes through these { $count } wires.
