"""`send`, over a pseudo-terminal."""

import os
import select
import threading
import tty
from contextlib import contextmanager

import pytest
from PIL import Image

from emulated import Uno
from paneltwin.boards.loader import load_board


@contextmanager
def terminal(wire):
    """`wire` gets what was written to the device, and returns what to read from it."""
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    done = threading.Event()

    def pump():
        while (ready := select.select([ours], [], [], 0.002)[0]) or not done.is_set():
            os.write(ours, wire(os.read(ours, 1 << 16) if ready else b""))

    thread = threading.Thread(target=pump)
    thread.start()
    try:
        yield os.ttyname(theirs)
    finally:
        done.set()
        thread.join()
        os.close(ours)
        os.close(theirs)


def test_text_reaches_the_glass_and_reads_back(cli):
    with Uno(load_board("lcd-6digit")) as uno:
        with terminal(lambda data: uno.run(4, data)) as port:
            arguments = "send", "--text", "-12.345", "--board", "lcd-6digit", "--port", port
            sent, checked = cli(*arguments), cli(*arguments, "--check")
        report = uno.report()
    assert (report["text"], report["findings"]) == ("-12.345", [])
    assert (sent[0], checked[0]) == (0, 0)
    assert "DATA to D2, WR to D8, CS to D9, RD to D10" in sent[1]
    assert "as on the twin" in checked[1]


@pytest.mark.parametrize(
    ("protocol", "head", "tail"),
    [("adalight", b"Ada\0\x0f\x5a", b""), ("tpm2", b"\xc9\xda\0\x30", b"\x36")],
)
def test_a_slow_link_drops_frames_and_never_queues_them(cli, tmp_path, protocol, head, tail):
    frames = [Image.new("RGB", (16, 1), (n, 0, 7)) for n in range(50)]
    frames[0].save(tmp_path / "a.png", save_all=True, append_images=frames[1:], duration=20)
    sent = bytearray()
    with terminal(lambda data: sent.extend(data) or b"Ada\n") as port:
        options = "--board=strip", f"--protocol={protocol}", "--baud=4800", "--port", port
        assert cli("send", tmp_path / "a.png", *options)[0] == 0
    size = len(head + tail) + 48
    shown = list(sent[len(head) :: size])
    assert sent == b"".join(head + bytes([n, 0, 7]) * 16 + tail for n in shown)
    assert shown[0] == shown[-1] == 0
    assert shown[:-1] == sorted(set(shown))
    assert len(shown) <= 12  # The wire takes 110 ms for each, and the animation lasts 1 s.


def test_what_cannot_be_sent_is_refused_with_its_cause(cli, tmp_path):
    def refusal(*more):
        status, _, err = cli("send", "--text=1", "--board=strip", "--port", tmp_path / "no", *more)
        assert status == 2
        return err

    assert "no such port" in refusal()
    assert "add --force" in refusal("--set=rext_ohm=150")
    assert "no such port" in refusal("--set=rext_ohm=150", "--force")
    assert "--protocol adalight" in refusal("--serpentine")
