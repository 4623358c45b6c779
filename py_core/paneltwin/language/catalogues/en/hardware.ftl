board-restarted = The board restarted. Check that the display has a supply of its own.
sending-again = No answer to { $request }; sending it again
no-answer = no answer
stream-greeting = { $baud } baud, unacknowledged
stream-needs-leds = Adalight and TPM2 carry pixels. Choose an LED board of your size.
stream-slow = At this baud rate, { $fps } frames a second fit.
may-tear = Only one frame fits its memory, so moving pictures may tear.
too-large-for-bridge = Even at one bit, { $board } needs { $needed } bytes, and the board has { $memory }. Use a smaller panel, or a larger board.
could-damage = This could damage the display.
jumper-read = For read-back only
jumper-pull = Add 10 kΩ to { $rail }, to keep it dark during a reset
jumper-out = { $data } out
jumper-far-end = The chain's far end, for read-back only
jumper-supply =
    Give the display its own { $vdd } V supply{ $needs_shifting ->
        [yes] . An Uno's pins are 5 V: shift them to { $logic } V
       *[no] { "" }
    }
bridge-greeting = bridge firmware { $version }, with { $memory } bytes
resending = The board restarted; sending everything again
speaks-adalight = The board speaks Adalight. Choose that protocol, or upload the bridge firmware.
runs-other-program = The board runs some other program: it said { $said }. Upload the bridge firmware to it, or choose another port.
nothing-answers = Nothing answers on that port. If it is the right board: upload the bridge firmware to it, or choose another port.
stopped-answering = The board stopped answering. Check the cable, then connect again.
request-refused = The board refused { $request }. Upload the bridge firmware again.
tpm2-too-large = A TPM2 frame holds { $most } pixels at most. Use Adalight.
too-few-bridge-pins = { $board } needs { $data } data and { $control } control pins, and the bridge has { $data_available } and { $control_available }. Use a board with more.
chain-too-long = The chain is too long for the board's memory. Use a shorter one.
other-firmware = The board runs another version of the bridge firmware; this is version { $version }. Upload the one that comes with this PanelTwin.
greeting-broken = The board's greeting is not whole. Upload the bridge firmware again.
