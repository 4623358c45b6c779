# An HG1621B with six digits: it counts seconds.
import time

from machine import Pin

data = Pin(2, Pin.OUT)
wr = Pin(3, Pin.OUT, value=1)
cs = Pin(4, Pin.OUT, value=1)

# The bits are: point, c, b, a, d, e, g, f.
DIGITS = b"\x7d\x60\x3e\x7a\x63\x5b\x5f\x70\x7f\x7b"


def send(*fields):
    cs.off()
    for value, bits in fields:
        for bit in range(bits - 1, -1, -1):
            wr.off()
            data.value(value >> bit & 1)
            wr.on()  # No delay: fine on a slow board.
    cs.on()


def show(number):
    text = reversed(list(f"{number:6d}"))  # From the right.
    cells = [0 if c == " " else DIGITS[int(c)] for c in text]
    send((0b101, 3), (0, 6), *[(c, 8) for c in cells])


for command in (0x01, 0x29, 0x03):  # SYS EN, BIAS, LCD ON
    send((0b100, 3), (command << 1, 9))
seconds = 0
while True:
    show(seconds)
    seconds += 1
    time.sleep(1)
