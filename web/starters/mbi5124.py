# One MBI5124: the clocks inside LE choose a command.
import time

from machine import Pin
from micropython import const

LATCH = const(0)
WRITE_CONFIG = const(4)
RED = const(0x7D6B)

sdi = Pin(2, Pin.OUT)
clk = Pin(3, Pin.OUT)
le = Pin(4, Pin.OUT)
oe = Pin(5, Pin.OUT, value=1)


def send(word, clocks_in_le):
    for bit in range(15, -1, -1):
        le.value(bit < clocks_in_le)
        sdi.value(word >> bit & 1)
        clk.on()
        clk.off()
    le.on()
    le.off()  # The chip acts now.


send(RED, WRITE_CONFIG)
while True:
    for length in range(1, 17):
        send((1 << length) - 1, LATCH)
        oe.off()
        time.sleep_ms(100)
