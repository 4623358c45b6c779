no-led-outputs = The { $part } has no LED outputs. Read its RAM from report().
what-chip = chip
time-backwards = Time cannot run backwards by { $ns } ns. Wait 0 ns or more.
what-input-pin = input pin
nothing-shown = Nothing has been shown yet. Call show() first, or use wired().
