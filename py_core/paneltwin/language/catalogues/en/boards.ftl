word-for-colour = the word for { $colour }
word-for-no-colour = not the word for any colour
chip-mbi5025 = shift register and transparent latch
chip-mbi5124 = commands on LE, pre-charge against ghosts
chip-my9862 = double latch, 64-step gain, finds dead LEDs
my9862-word = gain { $gain }, ghost level { $ghost_level }, detect shorts { $detect_shorts }, first scan { $first_scan }, low grey { $low_grey }, low current { $low_current }
chip-jxi5020 = transparent latch, faster outputs
chip-hg1621b = 32×4 LCD controller
toml-too-large = It is too large: such a file may have 1 MB at most. Shorten it.
toml-invalid = It is not valid TOML: { $reason }.
toml-mend-line = Mend that line.
toml-write-line = Write that line as: { $line }
toml-unclear-encoding =
    It is not UTF-8, and its encoding is not clear{ $count ->
        [0] { " " }from line { $line }
       *[other] : line { $line } may read { $guesses }
    }. Save it again with the encoding UTF-8.
toml-reading = { $text } in { $encoding }
toml-too-deep = Line { $line } nests keys, tables or lists more than { $most } deep. No such file needs that: flatten or remove it.
toml-long-word = Line { $line } has a key or number of over { $most } characters. Shorten it.
toml-too-many = It holds too much: such a file may have { $keys } keys, tables and lists, and { $items } items in lists. Shorten it.
toml-no-format = It has no format line. Start it with: format = { $format }
toml-newer = It is in format { $format }, from a newer PanelTwin; this one reads up to { $newest }. Update PanelTwin to open it.
wanted-carries = colours with their band, such as ["R1", "G2"]
what-inverted-pin = pin to invert
lcd-board-summary =
    1 × { $part }, { $segments ->
        [one] 1 segment
       *[other] { $segments } segments
    }
hint-next-row = A | starts the next row.
hint-icons = For icons, type { $icons }
wanted-cell = a pair [SEG, COM], from [0, 0] to [31, 3]
wanted-word = one word of letters and digits
board-file-unusable = The board file { $file } cannot be used.
what-board = board
no-such-pin = { $board } has no pin { $name }. It has { $pins }.
not-a-table = { $where } must be a table of keys and values, not { $given }.
in-table = { $where }: { $problem }
key-missing = The key { $key } is missing. Add it.
wrong-value = { $key } must be { $wanted }, not { $given }.
wanted-number = a number from { $low } to { $high }
wanted-whole = a whole number from { $low } to { $high }
wanted-flag = true or false
wanted-line = one line of text in quotes, 200 characters at most
wanted-table = a table
what-key = key
colour-name =
    { $colour ->
        [R] red
        [G] green
       *[B] blue
    }
unknown-chip = unknown chip
led-board-summary =
    { $chips } × { $part }, { $width }×{ $height } { $colours }, { $scan ->
        [one] not scanned
       *[other] 1/{ $scan } scan
    }
wanted-vf =
    { $count ->
        [one] one voltage, such as 2.1
       *[other] one voltage, such as 2.1, or one for each of { $colours }
    }
wanted-leds = LEDs as x:y or x:y:colour, from 0:0 to { $last }
structure-key = { $key } cannot be set from outside. Change it in a board file.
lane-count = A board needs 1 to { $most } [[lane]] tables, one per chain of chips.
too-few-address-pins = A scan of { $scan } needs { $needed } names in [pins] address.
bad-pin-name = { $name } cannot name a pin. Use a letter, then up to 15 letters, digits or _.
too-many-pixels = { $width }×{ $height } is more than the { $most } pixels that a board may have. Lower the width or the height.
height-for-map = With the { $map } map, this board's height must be a multiple of { $step } up to { $most }, not { $height }. Change the height, or set scan too.
height-for-scan = A height of { $height } cannot be scanned 1 in { $scan }: it must be a multiple of { $step }. Change the scan or the height.
width-for-map = The { $map } map needs a width that is a multiple of { $block }.
table-shape = With map = "table", table must be { $rows } lists of { $width } places each.
table-range = Places in table are whole numbers from 0 to { $most }.
table-clash = In table, two pixels of row address { $row } share a place. Move one.
lanes-carry = The lanes must carry each of { $parts } exactly once.
lanes-unequal = The lanes share a clock, so each must carry as many parts as the others.
lanes-clash = Two lanes share both data and le. Give one a pin of its own.
too-many-data-pins = A board may have { $most } data pins at most, not { $count }.
pin-has-two-jobs = The pin { $pin } has two jobs. Give each pin its own name.
chip-drives-leds = The { $part } drives LEDs, not glass. Choose an LED board for it.
glass-empty = The glass is empty. Add a [[digit]] or a [[mark]], or grid = true.
cell-taken = Two segments sit on { $cell }. Move one of them.
cannot-open-board = Cannot open the board file { $path }: { $reason }.
icon-needs-text = Type the icon's text or name first, in up to 20 characters.
segment-taken = That segment has a bit already. Choose another, or go back.
no-segment-found = No segment has been found yet. Click each one as it lights.
chip-drives-glass = The HG1621B drives glass, not LEDs. Choose an lcd- board for it.
option-of-other-chip = The { $part } has no { $key }; the { $other } does. Set chip={ $other }, or leave { $key } out.
