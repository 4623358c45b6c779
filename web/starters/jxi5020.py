# One JXI5020, fed by SPI: it counts in binary.
import time

from machine import Pin, SoftSPI

spi = SoftSPI(baudrate=500_000, mosi=Pin(2), sck=Pin(3), miso=Pin(12))
le = Pin(4, Pin.OUT)
oe = Pin(5, Pin.OUT, value=1)

count = 1
while True:
    spi.write(bytes([count >> 8, count & 0xFF]))
    le.on()
    le.off()
    oe.off()
    count = (count + 1) & 0xFFFF
    time.sleep_ms(100)
