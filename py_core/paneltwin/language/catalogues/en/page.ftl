reading-frames = Reading the frames
file-gone = It is a folder, or has moved or changed. Open the file again.
part-did-not-load = A part of the page did not load. Check the connection, and reload.
site-updated = The site has been updated since this page was opened. Reload it.
own-failure = PanelTwin itself failed at that ({ $kind }). Your work is still here.
display-description = { $board }. { $shows }
python-hint = MicroPython’s machine and time, or RPi.GPIO. Drop in a .py file, or an Uno’s .hex.
sketch-hint = { $file }, on an emulated Uno. Choose the board, say which pin is which, and press Run.
code-ended = The code has ended.
code-too-fast = The code runs faster than this computer can follow. Add a sleep.
starter = Starter…
file-removed = { $file } was removed. The code as it was is under Recent.
file-that-runs = { $file } (runs)
no-serial = This browser cannot reach serial ports. Use Chrome or Edge on a computer, with an https address or localhost; or use paneltwin send. All else works here, the practice board too.
not-connected = Not connected.
start-practice = Start
choose-port = Choose a port
connected = Connected
connect = Connect
disconnected = Disconnected. The board keeps its last picture.
waiting-for-board = Waiting for the board to start…
connected-to = Connected: { $greeting }.
sending-rate = Sending { $fps } frames a second.
comparison-verdict =
    { $agrees ->
        [yes] The same
       *[no] They differ. { $advice }
    }
read-back-log = { $what }: { $answer }
unplugged = The board was unplugged. Plug it in, and choose its port again.
practice-board = The practice board.
slider-name = { $label } slider
font-in-use = Font: { $font }
fetching-font = Fetching the font…
file-hint = or drop or paste a picture, array, font, capture or project
showing-file =
    Showing { $file }{ $more ->
        [0] { "" }
       *[other] { " " }and { $more } more
    }, { $is_pins ->
        [yes] as pin activity
       *[no] { frame-count }
    }
pause = Pause
play = Play
own-board = { $name } (yours)
advice-apply = Apply: { $settings }
advice-applied = Applied: { $settings }.
setting-with-value = { $label } { $value }
chip-unknown-hint = The chip is not known. Choose yours, to be judged by its datasheet.
chip-hint = { $part }: { $summary }
option-tip = A field of the chip's command word: 0 to { $highest }.
link-unusable = This link cannot be opened.
pasted-text = the pasted text
capture-looks-like = It looks like { $board }: { $reason }.
choose-channel = choose…
tied-to =
    { $level ->
        [high] tied high
       *[low] tied low
    }
log-empty = No latch or command has come.
too-fast-to-see = Stop, pause or slow it down to see the pins.
too-many-words = { $count } words and commands: zoom in to read them
cursor-a = A at { $time }. Drag to pan, scroll to zoom; Shift-click sets B.
cursor-a-and-b =
    A at { $time }, { $gap } from B{ $rate ->
        [none] { "" }
       *[other] , which is { $rate }
    }.
too-fast-to-follow = Stop, pause or slow it down to follow the pins.
key-for-pin = { $key } for { $pin }
hand-keys = Keys: 0 and 1 send a bit; { $keys }.
chip-on-chain = Chip { $chip } on { $data }
register-empty = empty
readings-certain = If it is a sprite sheet, give the size of one frame.
readings-named = Its pictures play in turn. Choose one to see it by itself.
readings-likely = The file does not say how to read it. The first looks likeliest.
readings-unclear = The file does not say how to read it. Choose the one that looks right.
panel-draws = The panel draws { $total } mA: { $leds } for the LEDs and { $logic } for the chips, which give off { $watts } W.
derating-air = { $celsius } °C air
hottest-chip = Hottest chip: { $watts } W. Its { $package } package takes { $allowed } W in air at { $ambient } °C.
derating-curve = The derating curve.
exact-resistor = Exactly { $ohm } Ω
needs-more-gain = Raise the gain first: that resistor would be unsafe at power-on.
regulates-between = The { $part } regulates from { $low } to { $high } mA.
chains-summary =
    { $chains ->
        [one] 1 chain
       *[other] { $chains } chains
    } of { $chips ->
        [one] 1 chip
       *[other] { $chips } chips
    }, fed from the left: each chip’s current{ $has_word ->
        [yes] , and the word that it was sent
       *[no] { "" }
    }.
more-chips = and { $count } more
led-of-colour = LED { $colour }
pixel-title = Pixel { $x }, { $y }
irq-level =
    IRQ { $level ->
        [0] low
       *[other] high
    }
buzzer =
    Buzzer { $rate ->
        [none] off
       *[other] { $rate }
    }
segment-rms = { $volts } V RMS across this segment, which makes it { $share } dark. The shading is illustrative.
mapper-last = That was the last bit.
mapper-step = { $number } of { $total }: SEG{ $address } COM{ $common } is on. Click what lit.
current-by-clock =
    { $clock ->
        [none] { $ua } µA stopped
       *[other] { $ua } µA on { $clock }
    }
lcd-draws = The chip draws { $ua } µA, and does not warm up. Typical at { $supply } V, by clock: { $by_clock }.
ram-summary =
    LCD { $on ->
        [yes] on
       *[no] off
    }, { $running ->
        [yes] { $source } clock, scanning at { $rate }
       *[no] powered down
    }. Each address drives one SEG pin, with a bit for COM3 to COM0. Click one.
ram-bit = Address { $address }, bit { $common }: { $bit }
what-lesson = lesson
lesson-count = Step { $step } of { $steps }
lesson-finish = Finish
lesson-next = Next
lesson-check = Check
lesson-about = { $summary } · { $minutes } min
drawing-gif = Drawing the GIF
too-long-for-qr = It is too long for a QR code.
copied = Copied.
copy-by-hand = The link is selected. Press Ctrl+C to copy it.
confirm-delete = Delete { $title } from this browser? This cannot be undone.
document-kind =
    { $kind ->
        [drawing] Drawing
        [code] Code
        [board] Board file
        [glass-map] Your answers
        [pins] Pin activity
       *[project] Pattern and settings
    }
document-in-use = open now
document-earlier = earlier version
document-unstored = only until this tab closes
delete-document = Delete { $title }
no-port-chosen = No port was chosen. Plug the board in, and try again.
serial-forbidden = This page may not use serial ports. Open it in a tab of its own.
port-would-not-open = The port would not open. Close any program or tab that uses it, such as the Arduino serial monitor, and try again.
whole-frame =
    { $scanned ->
        [yes] The display shows a whole refresh, and this is its end. Step to see one moment.
       *[no] The frame has been sent. Step to see how it got here.
    }
