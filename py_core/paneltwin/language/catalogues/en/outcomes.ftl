edge-sentence =
    { $count ->
        [0] No pin has changed yet.
       *[other] { $effects }.
    }
log-line = { $microseconds } µs  { $line }
log-more = and { $count } more lines
pin-moved =
    { $high ->
        [yes] { $pin } rose
       *[no] { $pin } fell
    }
shift-register = Shift register
filled-as-falls = filled as { $pin } falls
first-latch = First latch
second-latch = Second latch
open-while-high = open while { $pin } is high
latch = Latch
outputs-state =
    { $enabled ->
        [yes] enabled by { $pin }
       *[no] switched off by { $pin }
    }
outputs = Outputs
word-meaning = { $word }: { $meaning }
command-word = Command word
out0-left = OUT0 is on the left.
edge-shifts =
    { $move }, so every bit moved one place on and { $chains ->
        [one] a { $bit } came in
       *[other] each chain took a new one
    }
edge-idle = { $move }, which moves nothing
edge-data =
    { $pins ->
        [one] { $move }
       *[other] the data pins changed
    }, ready for the next clock
edge-outputs-off = { $move }, so the outputs went off
edge-outputs-on =
    { $double_latch ->
        [yes] { $move }, so the second latch took the first one's bits and the outputs came on
       *[no] { $move }, so the outputs came on
    }{ $row ->
        [none] { "" }
       *[other] { " " }for row { $row }
    }
edge-address =
    { $opens_sentence ->
        [yes] The
       *[no] the
    } address changed to row { $row }
edge-transparent =
    { $high ->
        [yes] { $move }, so the latch follows the shift register
       *[no] { $move }, so the latch keeps what it has
    }
edge-counting = { $move }, so the chip counts clocks, to learn what is wanted
edge-command =
    { $move }, so { $command ->
        [latch] the { $double_latch ->
            [yes] first latch
           *[no] latch
        } took the shift register's bits
        [write_config] the command word took the shift register's bits
        [read_config] the shift register took the command word, to be read out
       *[none] nothing happened: that count of clocks is no command
    }
led-route =
    { $colour ->
        [R] Red
        [G] Green
        [all] All colours
       *[B] Blue
    }: chip { $chip } on { $data }, OUT{ $output }{ $scanned ->
        [yes] , row address { $row }
       *[no] { "" }
    }, bit { $bit } of { $length } sent
led-fault =
    { $fault ->
        [short] { $led } short
       *[open] { $led } open
    }
no-led-fault = no open or shorted LED
log-ignored =
    { $pin } over { $clocks ->
        [one] 1 clock
       *[other] { $clocks } clocks
    }: ignored
log-command =
    { $command ->
        [write_config] WRITE CONFIG
        [read_config] READ CONFIG
       *[latch] LATCH
    }{ $banks ->
        [one] { "" }
       *[other] { " " }({ $pin })
    } after { $clocks ->
        [one] 1 clock
       *[other] { $clocks } clocks
    }{ $scanned ->
        [yes] , address { $row }
       *[no] { "" }
    }: { $data }
pixels-lit = { $lit } of { $pixels } pixels are lit.
ma-per-output = { $ma } mA per output
refresh-rate = { $rate } refresh
ram-row = RAM, COM{ $common }
frame-id = ID
frame-address = Address
frame-waiting =
    { $selected ->
        [yes] waiting for 3 bits
       *[no] waiting for CS to fall
    }
frame-mode =
    { $mode ->
        [command] command
        [write] write
        [read] read
       *[unknown] unknown
    }
frame-command = Command
frame-command-note = 8 bits, and one that is ignored
frame-address-note = high bit first
frame-data = Data
frame-data-note = COM0 first
lcd-state =
    { $running ->
        [yes] { $source } clock running
       *[no] Clock stopped
    }; LCD { $on ->
        [yes] on
       *[no] off
    }; { $bias_chosen ->
        [yes] { bias-and-commons }
       *[no] no bias chosen
    }.
lcd-timers =
    Time base { $rate }; watchdog { $timed_out ->
        [yes] timed out
       *[no] at { $share }
    }; IRQ { $irq ->
        [0] low
       *[other] high
    }.
edge-cs =
    { $selected ->
        [yes] { $move }, so the frame begins
       *[no] { $move }, so the frame is over
    }
edge-unselected = { $move }, but the chip is not selected
edge-took-bit = { $move }, so the chip took a { $bit }
edge-gave-bit = { $move }, so the chip put a { $bit } on DATA
edge-completes = that makes { $line }
digit-segments =
    digit { $digit } { $segments }{ $point ->
        [yes] { " " }point
       *[no] { "" }
    }
digit-point = digit { $digit } point
this-cell = this cell
cell-route = { $name } lies between SEG{ $address } and COM{ $common }: bit D{ $common } of address { $address }
log-ram =
    { $access } address { $address } = { $nibble }{ $count ->
        [0] { "" }
       *[other] : { $names }
    }
log-bad-command = Unknown command { $code }
log-bad-id = Unknown ID { $id }: frame ignored
log-partial =
    CS rose: { $bits ->
        [one] 1 bit
       *[other] { $bits } bits
    } dropped
log-write-in-read = Data on WR after the read ID: not stored
log-wrap = Address { $address } wraps round
glass-not-driven = The glass is not driven.
glass-line = “{ $text }”
glass-shows =
    { $line_count ->
        [0] The glass has { $segments ->
            [one] 1 segment
           *[other] { $segments } segments
        } on
       *[other] The glass reads { $lines }
    }{ $icon_count ->
        [0] .
       *[other] , with { $icons }.
    }
bias-and-commons = 1/{ $bias } bias, { $commons } commons
read-back-ram-advice = Check that RD is wired, and that the module brings it out.
read-back-ram = RAM
read-back-length = Chain length
output-count =
    { $count ->
        [one] 1 output
       *[other] { $count } outputs
    }
read-back-length-advice = Wire the end of { $data }'s chain to { $pin }. If it is, change the width or the scan map to fit.
read-back-config = Configuration
read-back-config-advice = The chips may be of another kind. Check their marking.
read-back-leds = LEDs
read-back-leds-advice = Check the LEDs' supply and the LEDs named.
self-test = Read back through { $pin }: { $faults }.
