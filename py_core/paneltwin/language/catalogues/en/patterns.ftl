example-sunset = Sunset
example-sunset-about = 24 MBI5124s, each told its colour
example-swirl = Swirl
example-swirl-about = The MY9862’s double latch
example-equaliser = Equaliser
example-equaliser-about = Full colour from plain MBI5025s
example-sign = Shop sign
example-sign-about = JXI5020s, one row in 16 lit
example-walking-bit = Walking bit
example-walking-bit-about = One MBI5025, sixteen outputs
example-voltmeter = Voltmeter
example-voltmeter-about = The HG1621B: digits, points, icons
example-weather = Weather
example-weather-about = Two rows on one HG1621B
example-starburst = Starburst
example-starburst-about = Letters from 14 segments
font-lacks = The font has no { $characters }, so a box stands in for each.
board-too-low = This board is too low for letters, so it shows a slice of the text.
what-fit = fit
glass-has-no-digits = This glass has no digits, so it shows only the icons that the text names.
glass-cannot-form = This glass cannot form { $characters }, so it leaves a gap there.
what-icon = icon
point-does-not-fit =
    This row has { $digits ->
        [one] 1 digit
       *[other] { $digits } digits
    }, with a point only after digit { $places }, so the text scrolls and its point shows only there.
row-has-no-point = This row has no decimal point, so the text scrolls without one.
layout-rows = rows, high bit left
layout-pages = pages, low bit on top
layout-rows-lsb = rows, low bit left
layout-pages-msb = pages, high bit on top
layout-rgb565 = RGB565
layout-rgb565-swapped = RGB565, bytes swapped
layout-rgb888 = RGB888
layout-grey = a number per pixel
layout-ram = RAM, a nibble per address
layout-ram-low = RAM, low nibble first
layout-ram-high = RAM, high nibble first
layout-ram-wire = RAM, as sent, high bit first
unknown-pattern-file = It is not a PNG, JPEG, GIF, WebP, BMP or PNM picture, an array, a grid or a short text. Save it as one of those.
what-layout = layout
only-blanks = It holds only blanks. Type something in it.
code-page-reading =
    { $encoding ->
        [cp1251] Cyrillic
        [cp1250] Central European
        [gbk] Chinese
        [cp932] Japanese
        [cp949] Korean
        [big5] Traditional Chinese
       *[cp1252] Western
    }: { $text }
no-whole-frames =
    Its { $lengths } numbers do not make whole frames of { $size ->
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
one-picture-of = one picture of { $width }×{ $height }
one-picture = one picture
frames-of = { $count } frames of { $width }×{ $height }
what-command = command
not-a-pattern = A pattern is text, a Picture, or a list of one or more of either.
digits-not-pixels = { $board } has digits, not pixels. Show pictures on lcd-raw.
may-flicker = The board is slow for this panel, which may flicker.
depth-reduced =
    The board's memory and speed allow { $depth ->
        [one] 1 bit
       *[other] { $depth } bits
    }, not { $wanted }.
picture-length = A picture of { $width }×{ $height } needs at least one pixel, and three bytes for each; this one has { $bytes } bytes.
file-too-large = It is over { $megabytes } MB. Save a smaller copy.
picture-damaged = It starts like a { $format } but is damaged or cut short. Save it again.
too-many-megapixels = It has over { $megapixels } megapixels. Save a smaller copy.
too-many-frames = It has over { $most } frames. Save a shorter copy.
frames-too-large = Its frames have over 2,500 megapixels in all. Save a smaller copy.
drawing-too-long = A drawing may have { $most } frames. Delete one first.
text-too-long = The text has { $length } characters. Cut it to { $most }.
values-missing = It has { $found } of its { $count } values, so it is cut short. Save it again.
not-a-size = { $text } is not a size. Write it like 32x16.
array-has-word = Its array has { $word }, which is not a number. Mend that.
array-unclosed = Its array is never closed, so it is cut short. Copy all of it.
pattern-file-empty = It is empty. Save or download it again.
wrong-encoding = It cannot be read as { $encoding }. Save it as UTF-8.
mixed-files = Some of these files are text and some are pictures. Open one kind.
bad-cell = Line { $line } has { $cell }. A cell may be 0 to 255, x, blank, or a colour such as #ff8000.
no-pixels = It has no pixels. Fill some cells in.
too-many-cells = It has over { $most } cells. Save it as a picture.
sheet-does-not-divide = At { $sheet_width }×{ $sheet_height } it does not divide into frames of { $width }×{ $height }. Give a size that does.
sheet-too-large = A sprite sheet may have { $megapixels } megapixels. Shrink it.
