# One MBI5025: a light that runs to and fro.
import time

from machine import Pin

sdi = Pin(2, Pin.OUT)
clk = Pin(3, Pin.OUT)
le = Pin(4, Pin.OUT)
oe = Pin(5, Pin.OUT, value=1)


def show(word):
    for bit in range(15, -1, -1):  # OUT15 goes first.
        sdi.value(word >> bit & 1)
        clk.on()
        clk.off()
    le.on()
    le.off()
    oe.off()  # OE is active low.


while True:
    for step in range(30):
        show(1 << 15 - abs(step - 15))
        time.sleep_ms(80)
