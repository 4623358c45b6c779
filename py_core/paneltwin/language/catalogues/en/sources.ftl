run-too-short = A pin write and a run each take at least 1 ns. Give a longer time.
takes-no-commands = A recording cannot be sent commands. Show a pattern, or work the pins by hand.
needs-frames = Only pictures, text and drawings can be sent, or saved as frames. Choose one.
playing-again = Playing it again
no-such-frame = There is no frame { $frame }: the pattern has { frame-count }. Choose from 0 to { $last }.
cannot-replay = Cannot replay { $file }.
replaying = Replaying { $file }
window-backwards = The window ends before it begins. Make its end the later time.
window-too-early = It begins at { $time }. End the window after that.
window-too-late = It ends at { $time }. Begin the window before that.
reason-raw-glass = CS, WR and DATA are an HG1621B's pins, and its RAM spells no number on any glass here
reason-this-glass = CS, WR and DATA are an HG1621B's pins, and its RAM reads best on this glass
reason-panel =
    it has { $pins ->
        [one] 1 data pin
       *[other] { $pins } data pins
    }, { $clocks ->
        [one] 1 clock
       *[other] { $clocks } clocks
    } per latch and { $scan ->
        [one] no row address
       *[other] { $scan } row addresses
    }
no-such-channel = The capture has no channel { $name }.
channel-list =
    Its channels are: { $count ->
        [0] none
       *[other] { $channels }
    }.
channels-missing = No channel is named like { $pins }, which { $board } needs.
no-pin-changes = None of the board's pins changes in it. Check the channels and the trigger.
