# One MY9862: it fades by its 64-step gain.
import time

from machine import Pin

di = Pin(2, Pin.OUT)
dck = Pin(3, Pin.OUT)
lat = Pin(4, Pin.OUT)
pdm = Pin(5, Pin.OUT, value=1)


def send(word, clocks_in_lat):
    for bit in range(15, -1, -1):
        lat.value(bit < clocks_in_lat)
        di.value(word >> bit & 1)
        dck.on()
        dck.off()
    lat.on()
    lat.off()


send(0b1011_0110_0110_1101, 0)
pdm.off()  # Its fall moves the first latch to the outputs.
while True:
    for gain in range(63, 3, -1):
        send(gain, 2)  # Two clocks: the command word.
        time.sleep_ms(30)
