"""A browser with no page: benches that share one store, as its tabs would."""

import io
from itertools import count

from paneltwin.boards.loader import preset
from paneltwin.outcomes.report import report
from paneltwin.project.documents import Kind
from paneltwin.session.bench import Bench
from paneltwin.session.host import Host, MemoryStore
from paneltwin.sources.jobs import finish
from paneltwin.sources.user_file import OpenFile
from rig import lit


class _TabStore(MemoryStore):
    def __init__(self, browser, tab_note):
        self.texts, self.tab_note, self._browser = browser.texts, tab_note, browser

    def now_ms(self):
        return next(self._browser.clock)

    async def write(self, texts):
        if self._browser.is_full and any(texts.values()):
            raise OSError
        await super().write(texts)


class Browser:
    def __init__(self, texts=()):
        self.texts, self.clock, self.is_full = dict(texts), count(10**13), False

    def tab(self, tab_note=""):
        bench = Bench(host=Host(store=_TabStore(self, tab_note)))
        finish(bench.keeper.restore(show=True))
        return bench

    def reload(self, bench):
        return self.tab(bench.host.store.tab_note)


def drop(bench, name, data):
    data = data.encode() if isinstance(data, str) else data
    bench.open_files([OpenFile(name, io.BytesIO(data))])


def as_netpbm(picture):
    return b"P6 %d %d 255\n" % (picture.width, picture.height) + picture.rgb


def shown(bench):
    return report(bench.playback.outcome, bench.source.frames)


def lit_pixels(bench):
    return {(x, y) for x, y, _ in lit(shown(bench))}


def draw(bench, *xs):
    """A new drawing on a strip. Returns what is then lit."""
    bench.choose_board(preset("strip"))
    bench.type_text("")
    bench.easel.switch(True)
    for x in xs:
        bench.easel.touch((x, 0))
    return {(x, 0) for x in xs}


def write_code(bench, source):
    finish(bench.open_code())
    bench.workshop.type(source)
    bench.close_code()


def recent(bench):
    finish(bench.keeper.merge())
    return bench.shelf.listing()


def titles(bench):
    return [str(card.title()) for card in recent(bench)]


def reopen(bench, title):
    finish(bench.open_recent(next(it for it in recent(bench) if str(it.title()) == title)))


def all_pictures(browser):
    """What each document lights, as a new tab finds it."""
    bench, found = browser.tab(), []
    for card in recent(bench):
        if card.kind in (Kind.DRAWING, Kind.PROJECT):
            finish(bench.open_recent(card))
            found.append(lit_pixels(bench) if "led_ma" in shown(bench) else None)
    return found


def all_code(browser):
    bench = browser.tab()
    codes = (finish(bench.shelf.fetch(it)) for it in recent(bench) if it.kind is Kind.CODE)
    return {text for code in codes for text in code.files.values()}


def map_glass(bench):
    bench.choose_chip("HG1621B")
    bench.glass_mapping.start(2, 1, False)
