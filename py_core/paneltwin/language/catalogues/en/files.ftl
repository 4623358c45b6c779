layout-rows = rows, high bit left
layout-pages = pages, low bit on top
layout-rows-lsb = rows, low bit left
layout-pages-msb = pages, high bit on top
layout-columns = columns, low bit on top
layout-columns-msb = columns, high bit on top
layout-strips = upright strips, high bit left
layout-strips-lsb = upright strips, low bit left
layout-rgb565 = RGB565
layout-rgb565-swapped = RGB565, bytes swapped
layout-rgb888 = RGB888
layout-bgr888 = BGR888
layout-grb888 = GRB888
layout-rgba = RGBA
layout-rgb444 = RGB444
layout-rgb332 = RGB332
layout-levels = a level per pixel
layout-palette = places in a palette
layout-grey = a number per pixel
layout-ram = RAM, a nibble per address
layout-ram-low = RAM, low nibble first
layout-ram-high = RAM, high nibble first
layout-ram-wire = RAM, as sent, high bit first
order-by-column = by column
order-serpentine = serpentine
order-right-to-left = right to left
order-bottom-up = bottom up

unknown-pattern-file = It is not a PNG, JPEG, GIF, WebP, BMP, SVG or PNM picture, a workbook, or any kind of text. Save it as one of those.
foreign-picture = Its format is { $format }, which is not read here. Save it as a PNG, or as a GIF if it moves.
web-page-not-file = It is a web page or other markup. If you saved a page that shows the file, save the raw file instead.
text-too-long-for-message = It is text with no picture in it, and too long for a message. Shorten it to { $most } characters.
control-character = Line { $line } has a control character, which no picture or message has. Delete it, or save the file as plain text.
encoding-unknown = It is not Unicode, and its encoding is not a usual one. Save it as UTF-8.
what-layout = layout
only-blanks = It holds only blanks. Type something in it.
code-page-reading =
    { $encoding ->
        [cp1251] Cyrillic
        [cp1250] Central European
        [cp1253] Greek
        [gbk] Chinese
        [cp932] Japanese
        [cp949] Korean
        [big5] Traditional Chinese
       *[cp1252] Western
    }: { $text }
no-whole-frames =
    { $name ->
        [none] Its { $count } numbers
       *[other] The { $count } numbers of { $name }
    } do not make whole frames of { $size ->
        [any] any one size
       *[other] { $size }
    }{ $layout ->
        [any] { "" }
       *[other] { " " }as { $layout }
    }. Check that none is missing, or give the right size.
frame-count =
    { $count ->
        [one] 1 frame
       *[other] { $count } frames
    }
one-picture = one picture
frames-of = { $count } frames of { $width }×{ $height }
values-missing = It has { $found } of its { $count } values, so it is cut short. Save it again.
not-a-size = { $text } is not a size. Write it like 32x16.
pattern-file-empty = It is empty. Save or download it again.
wrong-encoding = It cannot be read as { $encoding }. Save it as UTF-8.
mixed-files = Some of these files are text and some are pictures. Open one kind.
no-pixels = It has no pixels. Fill some cells in.
too-many-lines = This grid has over { $most } lines. Save it as a picture.
too-many-cells = It has over { $most } cells. Save it as a picture.
sheet-does-not-divide = At { $sheet_width }×{ $sheet_height } it does not divide into frames of { $width }×{ $height }. Give a size that does.
sheet-too-large = A sprite sheet may have { $megapixels } megapixels. Shrink it.

# Source code.
source-too-intricate = It has over { $most } words and signs besides its numbers. Copy the picture into a file of its own.
source-too-deep = Its brackets nest over { $most } deep at line { $line }. Copy the picture into a file of its own.
too-many-numbers = Its arrays have over { $most } numbers. Copy one picture into a file of its own.
too-many-arrays = It has over { $most } arrays. Copy one picture into a file of its own.
source-has-no-picture =
    It is source code or a list of numbers, and no picture was found in it{ $count ->
        [0] .
       *[other] , only { $arrays }.
    } Code is never run here, so what it draws, loads or builds with macros is not seen, and nor are lists of coordinates or LED numbers. Open a file with a bit or a number for every pixel{ $count ->
        [0] .
       *[other] , or give --picture NAME to see one of these anyway.
    } To scroll it as a message, type it in or give --layout text.
array-role =
    { $role ->
        [font] a font of { $count } numbers
        [pins] { $count } pin numbers
        [signed] { $count } numbers, some below zero or not whole
        [palette] a palette or short strip
        [blank] { $count } equal numbers
        [picture] a bitmap of { $count } numbers
       *[table] a table of { $count } numbers
    }
alphabet = { $count } characters
array-unclear = a bitmap whose layout is unclear
array-packed-file = a picture file
array-packed-font = part of a packed font
array-compressed = compressed data
picture-elsewhere = a picture in another file
arrays-in-comment = Its numbers stand in a comment, at line { $line }. Take the comment marks away.
built-in-picture = a picture that is built into the device
array-unclosed =
    { $name ->
        [none] The array
       *[other] The array { $name }
    } that starts in line { $line } is never closed, so it is cut short. Copy all of it.
array-has-word =
    Line { $line } has { $word }, which is not a number{ $name ->
        [none] .
       *[other] , in the array { $name }.
    } Mend it, or define it in the same file.
array-has-call = Line { $line } gets its numbers from { $word }, a function or macro, and code is never run here. Put the numbers themselves in its place.
array-odd-row =
    The row in line { $line } is not as long as the others{ $name ->
        [none] .
       *[other] { " " }in { $name }.
    } Mend it.
binary-lacks-prefix = Its rows of 0 and 1 were read as binary. A compiler would not: put 0b before each.
palette-missing = It lists no palette with a colour for each of its numbers. Copy the palette into the same file, or give --layout levels.
palette-changes = The program changes its palette as it runs, so the colours may differ.
no-palette = No palette was found for its numbers, so they are shown as levels of brightness. For colours, copy the palette into the same file.
decimals-left-out = The decimal numbers between its binary rows were left out, as delays or widths.
colours-stretched = Its colours are dim, so their highest level, { $top }, was taken as fully lit.
endless-frame = A frame that is meant to stay for ever is shown for a second.
modules-side-by-side = modules side by side
short-row-filled = The row in line { $line } is short, and was filled with dark pixels.
rows-joined = The lists { $first } to { $last } were joined as the rows of one picture.
planes-joined = { $names } were joined as the colours of one picture.
lvgl-format-unknown = This LVGL image is { $format }, which is not read here. Convert it again as plain RGB565, or open the picture that it was made from.
xpm-colour-unknown = This XPM gives no known colour for { $code }. Save it as a PNG.
piskel-damaged = It starts like a Piskel file, but is damaged or of an old version. Export it from Piskel as a GIF.
leds-damaged = It starts like an LED Matrix Studio file, but its frames are damaged or missing. Save it again.
wled-without-pixels = It is a WLED command or preset with no list "i" of pixels. WLED's own effects are not in the file. Open one that sets pixels.
wled-list-damaged = Its WLED list "i" is damaged or cut short at { $text }. Mend that, or copy all of it.
sketch-without-pictures = This PanelTwin sketch holds pin states, and no copy of its pictures. Open the project or the picture that it was made from.

# Several things in one file.
about-file = { $file }: { $said }
what-picture = picture
no-named-pictures = It has no pictures with names. Open it without naming one.
statements-followed = It sets pixels one by one. Those statements were taken in the file's order, with a new frame after each wait.
drawing-unseen = Functions that draw shapes, or work out their pixels, were left out: the code is not run.
low-bit-first = Its words were read with the low bit first, since the drawings join up only that way.
several-pictures = It holds { $count } pictures, which play in turn: { $names }.
all-pictures = { $count } pictures
no-picture-but = It holds no plain picture, only { $arrays }.
named-as = { $name } ({ $what })
left-out = Left out: { $things }.
left-out-because = { $name } was left out: { $fault }

# Grids and workbooks.
bad-cell = Line { $line } has { $cell } in column { $column }. A cell may be 0 to 255, x, blank, or a colour such as #ff8000.
bad-list-cell = Line { $line } has { $cell } in column { $column }. A place or a level may be 0 to 255, and a colour may be such as #ff8000.
table-of-data = It is a table of data, and no grid of pixels. Give each pixel a cell, or a line under the headings x,y.
headings-left-out =
    Left out as titles or headings: { $count ->
        [0] the first column
        [one] line { $lines }{ $column ->
            [yes] { " " }and the first column
           *[no] { "" }
        }
       *[other] lines { $lines }{ $column ->
            [yes] , and the first column
           *[no] { "" }
        }
    }.
sums-left-out =
    { $count ->
        [one] Its last column was
       *[other] Its last { $count } columns were
    } left out as sums or remarks.
key-used = Its key gave the colours.
remarks-left-out = The remarks after its rows were left out.
all-marks-lit = It has other characters too, { $marks }, which were taken as lit.
titles-left-out = Left out as titles: { $titles }.
blank-lines-left-out = Its blank lines were left out, because the parts between them differ in height.
row-of-other-length = Line { $line } is not as long as the others. Short rows were filled with dark pixels.
levels-stretched = Its highest level, { $top }, was taken as fully lit.
mark-taken-as-lit = { $mark } was taken as lit. Invert swaps the two.
art-slip = Line { $line } has { $mark }, which is not one of this drawing's characters. Mend it, or delete the line if it is no part of the drawing.
art-has-many-marks = It looks like a grid, but of the characters { $marks }. Draw it with two, such as # and a dot. To scroll it as a message, type it in or give --layout text.
other-workbook = This workbook is not an .xlsx file. Save it as one, or as CSV.
zip-of-other-files = It is a ZIP archive or a document, and no .xlsx workbook. Take the pictures out of it, and open those.
workbook-damaged = It starts like a workbook or a ZIP archive, but is damaged or cut short. Save it again.
workbook-too-large = This workbook unpacks to over { $megabytes } MB. Copy the picture into a new one.
typing-left-out = Its painted cells are shown, and what is typed in it was left out.
cells-as-painted = as painted
cells-as-typed = as typed
