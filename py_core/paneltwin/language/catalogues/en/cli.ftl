name-board-and-pins = Name the board with --board, and say which channel is which with --pin PIN=CHANNEL (or =low, =high).
use-sample-rate = That is done with --sample-rate.
board-unclear = Its signals do not show what board it drives.
console-board =
    { $name }: { $board }{ $rate ->
        [none] { "" }
       *[other] , refreshed at { $rate }
    }
console-finding = { severity } [{ $code }]: { $finding }
being-read = { $path } is being read. Write to another file.
written-twice = { $path } is named for two outputs. Give each its own file.
use-font-flag = It is a font. Give it with --font, and the words with --text.
font-needs-text = The font is not used, because the pattern is not text.
console-advice = To try that: { $flags }
console-note = paneltwin: note: { $note }
cannot-write = Cannot write { $path }: { $reason }.
cannot-open-path = Cannot open { $path }: { $reason }.
pattern-or-text = Give either PATTERN files or --text.
use-replay = It is a logic analyser's capture. Use paneltwin replay.
reading-flags = { $flags } ({ $label })
use-picture-flag = To see one by itself, give --picture NAME.
choose-reading = It can be read in several ways. Choose one with: { $ways }.
project-has-no-code = This project holds no code. Use paneltwin show for its pattern.
script-too-large = The script is over 1 MB. Move its data into a file beside it.
hex-on-page-only = A .hex file runs only on the page. Start paneltwin serve, and drop it there.
port-in-use = Another program has it open. Close that one.
no-such-port =
    There is no such port. This computer has: { $count ->
        [0] none
       *[other] { $ports }
    }.
port-forbidden = You may not use it. On Linux, join the dialout group.
port-failed = { $reason }. Check its name, and that it is not in use.
cannot-open-port = Cannot open the port { $port }.
use-force = To send anyway, add --force.
send-note = note: { $note }
send-wiring = Wiring: { $jumpers }
send-comparison =
    { $what }: { $agrees ->
        [yes] { $board }, as on the twin
       *[no] { $board } on the board, { $twin } on the twin. { $advice }
    }
send-done = Sent { frame-count }.
send-jumper =
    { $pin } to { $own }{ $has_note ->
        [yes] { " " }({ $note })
       *[no] { "" }
    }
flag-takes-pair = { $flag } takes a pair such as { $example }, not { $given }.
port-gone = The port has gone. Check the cable, then send again.
stream-flags-only = --baud and --serpentine are for --protocol adalight or tpm2.
check-needs-bridge = Only the bridge firmware can read a board back. Leave --check out.
baud-too-low = --baud must be 300 or more, such as 115200.
site-not-built = The site is not built. In the checkout, run: python build/make.py site
port-range = ports run from 0 to 65535
cannot-serve = Cannot serve on port { $port }: { $reason }. Choose another with --port.
