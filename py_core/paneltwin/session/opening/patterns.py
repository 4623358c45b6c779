"""From files to a pattern, for the page and the command line alike."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from paneltwin.boards.board import Board
from paneltwin.language.errors import explained_by, quoted
from paneltwin.language.message import Message
from paneltwin.patterns.files.choices import Choices, Doubt, Loaded, ReadOptions, Target
from paneltwin.patterns.files.headers import HEAD_BYTES, check_declared_size
from paneltwin.patterns.files.reader import check_length, joined, read_pattern
from paneltwin.patterns.files.sheets import decoded_size, picture_choices
from paneltwin.patterns.picture import check_file, picture_format
from paneltwin.project.project import Origin
from paneltwin.session.host import Host
from paneltwin.session.setup import Piece
from paneltwin.sources.user_file import UserFile


class Doubted(NamedTuple):
    """A file that does not say how it is to be read."""

    name: str
    choices: Choices


class Opened(NamedTuple):
    files: Sequence[UserFile]
    """The files, in the order of their names."""
    pattern: Loaded
    choices: Choices
    """The ways in which the first file can be read."""
    doubted: Sequence[Doubted]

    def piece(self) -> Piece:
        name = "".join(filter(str.isprintable, self.files[0].name))[:120]
        return Piece(Origin.FILE, name, len(self.files) - 1)


async def read_patterns(
    files: Sequence[UserFile], board: Board, asked: ReadOptions, host: Host
) -> Opened:
    """Read files as one animation. Ambiguous files are read like the first such, if possible."""
    target = Target((board.width, board.height), board.shows_ram)
    patterns, doubted, every = list[Loaded](), list[Doubted](), list[Choices]()
    for n, file in enumerate(files):
        await host.jobs.progress(Message("reading-file", file=file.name), n / len(files))
        with explained_by(Message("cannot-show", file=quoted(file.name))):
            choices = await _choices(file, target, asked, host)
            taken = choices.readings[0]
            if choices.doubt is not Doubt.NONE:
                first = doubted[0].choices.readings[0].asked if doubted else None
                if alike := next((it for it in choices.readings if it.asked == first), None):
                    taken = alike
                else:
                    doubted.append(Doubted(file.name, choices))
            patterns.append(taken.load())
        every.append(choices)
    return Opened(files, joined(patterns), every[0], doubted)


async def _choices(file: UserFile, target: Target, asked: ReadOptions, host: Host) -> Choices:
    head = await file.read(HEAD_BYTES)
    if not picture_format(head):
        check_length(head, file.size)
        return read_pattern(await file.read(file.size), target, asked)
    check_declared_size(format_name := check_file(head, file.size), head)
    assert host.decode_pictures, "This host cannot decode pictures."
    sizer = partial(decoded_size, target=target, asked=asked)
    return picture_choices(await host.decode_pictures(file, format_name, sizer), target, asked)
