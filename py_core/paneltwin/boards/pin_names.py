"""The other names that a board's pins go by, in captures and in people's wiring."""

from paneltwin.boards.board import Board
from paneltwin.language.errors import InputError, quoted
from paneltwin.language.message import Message, listed

# The usual names for each job, the likeliest first.
USUAL = {
    "data": "SDI SER DI MOSI DIN SIN DS DATA DAT SDA COPI R1 R DR",
    "clock": "CLK SCK DCK SCLK DCLK CLOCK SRCLK SHCP SCL",
    "latch": "LAT LATCH LE STB RCK RCLK STCP STROBE LOAD SS CS",
    "enable": "OE EN PDM ENABLE BLANK G",
    "DATA": "DATA DAT DA SDA MOSI SDI DI DIO",
    "WR": "WR WRITE CLK SCK SCLK",
    "CS": "CS SS CE",
    "RD": "RD READ",
    **{
        row: f"{row} L{row} A{n} ADDR{n} ROW{n} ADDR{row} ROW{row}" for n, row in enumerate("ABCDE")
    },
}


def names_for(board: Board, pin: str) -> list[str]:
    """A pin's own name, and then what else it is usually called if no other pin shares its job."""
    jobs = (job for job, pins in board.pins_by_job().items() if pins == {pin})
    return [pin, *(name for job in jobs for name in USUAL[job].split())]


def pin_called(board: Board, name: str, *other_pins: str) -> str:
    """The input pin that a user means. If there is none, the error also lists `other_pins`."""
    pins = board.pins.names
    if name.upper() in pins:
        return name.upper()
    for pin in pins:
        if name.upper() in names_for(board, pin):
            return pin
    raise InputError(
        Message(
            "no-such-pin", board=board.name, name=quoted(name), pins=listed((*pins, *other_pins))
        )
    )
