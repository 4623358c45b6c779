"""Chooses the protocol that a board is spoken to in."""

from paneltwin.hardware.bridge import Bridge
from paneltwin.hardware.pixel_streams import FRAMINGS, PixelStream
from paneltwin.hardware.port import Log, Port, Sender


def make_sender(
    protocol: str, port: Port, baud: int, serpentine: bool, log: Log, trace: Log | None = None
) -> Sender:
    """The baud rate and `serpentine` matter only to the pixel streams."""
    if protocol in FRAMINGS:
        return PixelStream(port, FRAMINGS[protocol], baud, serpentine)
    return Bridge(port, log, trace)
