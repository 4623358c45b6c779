gpio-not-output = GPIO { $gpio } is not an output. Call GPIO.setup({ $gpio }, GPIO.OUT) first
gpio-lacks = PanelTwin's RPi.GPIO has setup, output and input, but no { $name }
gpio-missing = No GPIO is wired to { $pins }, which { $board } needs. Say which is.
machine-lacks = PanelTwin's machine has Pin, SPI and SoftSPI, but no { $name }
script-error = { $file }, line { $line }: { $what }
not-wired = No twin is wired to these pins now. Use them within Twin.wired().
not-a-gpio = { $text } is no GPIO for { $pin }. Give a number, such as 5.
gpio-used-twice = GPIO { $gpio } is wired to two pins. Give each its own.
