import random
from asyncio import run

import pytest

from paneltwin import InputError
from paneltwin.hardware.bridge import Bridge
from paneltwin.hardware.packets import framed, unframed


class Scripted:
    """A board that boots for a while, and then answers every packet with one greeting."""

    def __init__(self, boot_ms, greeting):
        self.ms, self.boot_ms, self.greeting = 0, boot_ms, greeting
        self.written, self.reply = [], b""

    def now_ms(self):
        return self.ms

    async def write(self, data):
        self.written.append(self.ms)
        self.reply = framed(unframed(data[1:-1])[:1] + b"\0" + self.greeting)

    async def read(self, wait_ms):
        self.ms += 10
        reply, self.reply = self.reply, b""
        return framed(b"\0\3") if self.ms == self.boot_ms else reply


GREETING = b"PT\1\0" + bytes([0, 4, 0, 1, 0, 0, 1, 2, 2, 3, 4, 5, 0x85])


@pytest.mark.parametrize(("boot_ms", "first_ms"), [(1500, 1500), (None, 2000)])
def test_nothing_is_sent_to_the_bootloader(boot_ms, first_ms):
    port = Scripted(boot_ms, GREETING)
    bridge = Bridge(port, print)
    assert "1,024 bytes" in str(run(bridge.greet()))
    assert port.written == [first_ms]
    assert bridge.controller[3:] == (("D2",), "D3", ("D4", "D5"), "A5")


def test_another_version_is_refused_by_name():
    with pytest.raises(InputError, match="another version"):
        run(Bridge(Scripted(10, b"PT\2"), print).greet())


def test_the_frame_is_as_documented():
    assert framed(b"123456789") == b"\0\x0c123456789\x29\xb1\0"  # The CRC's check value.


def test_any_packet_survives_framing_and_no_damaged_one_does():
    rng = random.Random(1)
    for _ in range(500):
        body = bytes(rng.choice([0, rng.randrange(256)]) for _ in range(rng.randint(2, 58)))
        frame = bytearray(framed(body)[1:-1])
        assert (len(frame), 0 in frame, unframed(frame)) == (len(body) + 3, False, body)
        frame[rng.randrange(len(frame))] ^= 1 << rng.randrange(8)
        assert all(unframed(part) is None for part in frame.split(b"\0"))
