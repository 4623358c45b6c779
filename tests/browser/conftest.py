"""Real Chromium on the built site. Any console error or outside request fails the test."""

import base64
import json
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from chromium import READY, chromium, served
from website import SITE

expect.set_options(timeout=20_000)

_READ_CANVAS = """(points) => {
  const canvas = document.getElementById("display");
  const [left, top, width, height, columns, rows] = canvas.dataset.box.split(",").map(Number);
  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
  copy.drawImage(canvas, 0, 0);
  const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
  points ??= Array.from({ length: columns * rows }, (_, n) =>
    [n % columns + 0.5, Math.floor(n / columns) + 0.5]);
  return points.map(([x, y]) => {
    const at = 4 * (Math.floor(top + y * height / rows) * canvas.width
      + Math.floor(left + x * width / columns));
    return [x, y, ...data.slice(at, at + 3)];
  });
}"""
_HAND_OVER = """(target, [kind, name, data]) => {
  const files = new DataTransfer();
  if (!name) files.setData("text/plain", data);
  else files.items.add(new File([Uint8Array.from(atob(data), (c) => c.charCodeAt(0))], name));
  const how = { bubbles: true, cancelable: true, composed: true };
  Object.assign(how, { dataTransfer: files, clipboardData: files });
  const event = new (kind === "drop" ? DragEvent : ClipboardEvent)(kind, how);
  target.dispatchEvent(event);
}"""


_STORAGE = """(texts) => new Promise((done) => {
  const opening = indexedDB.open("paneltwin");
  opening.onsuccess = () => {
    const store = opening.result.transaction("projects", "readwrite").objectStore("projects");
    for (const [key, text] of Object.entries(texts)) store.put(text, key);
    const [keys, values] = [store.getAllKeys(), store.getAll()];
    store.transaction.oncomplete = () =>
      done(Object.fromEntries(keys.result.map((key, n) => [key, values.result[n]])));
  };
})"""


class Site:
    """The page, as a user works it."""

    def __init__(self, page, trouble):
        self.page, self.trouble = page, trouble
        page.on("console", lambda line: line.type == "error" and trouble.append(line.text))
        page.on("pageerror", lambda error: trouble.append(str(error)))

    def __getitem__(self, selector):
        return self.page.locator(selector)

    def example(self, title):
        self.page.get_by_role("button", name=title).click()

    def board(self, name):
        self["#board"].select_option(name)

    def chip(self, part):
        self.page.get_by_role("radio", name=part).check()

    def tab(self, name):
        self[f"#tab-{name}"].click()

    def set(self, key, value):
        box = self[f"#set-{key}"]
        box.evaluate("box => { if (box.closest('details')) box.closest('details').open = true; }")
        if box.evaluate("box => box.tagName") == "SELECT":
            box.select_option(str(value))
        else:
            box.fill(str(value))
            box.press("Enter")

    def offer(self, path, by="picker", into="h1"):
        if by == "picker":
            self["#file"].set_input_files(path)
        else:
            self[into].evaluate(
                _HAND_OVER, [by, path.name, base64.b64encode(path.read_bytes()).decode()]
            )

    def open(self, path, by="picker"):
        self.offer(path, by)
        expect(self["#file-hint"]).to_contain_text(path.name)

    def leds(self):
        """The colour in the middle of every LED, read back from the canvas."""
        return {(int(x), int(y)): tuple(rgb) for x, y, *rgb in self.page.evaluate(_READ_CANVAS)}

    def lit(self):
        """A letter for the colour of each LED that is plainly on."""
        letters = {
            at: ".RGYBMCW"[sum((shade > 150) << n for n, shade in enumerate(rgb))]
            for at, rgb in self.leds().items()
        }
        return {at: letter for at, letter in letters.items() if letter != "."}

    def greys(self, points):
        """How light the glass is at these points, in its file's units."""
        return [green for _, _, _, green, _ in self.page.evaluate(_READ_CANVAS, points)]

    def led_position(self, x, y):
        left, top, width, height, columns, rows = map(
            float, self["#display"].get_attribute("data-box").split(",")
        )
        box = self["#display"].bounding_box()
        return box["x"] + left + (x + 0.5) * width / columns, box["y"] + top + (
            y + 0.5
        ) * height / rows

    def click_led(self, x, y):
        self.page.mouse.click(*self.led_position(x, y))

    def paste(self, text, into="h1"):
        self[into].evaluate(_HAND_OVER, ["paste", None, text])

    def storage(self, texts=None):
        """All that the browser keeps, once these texts have been put in."""
        return self.page.evaluate(_STORAGE, texts or {})

    def stored(self, holding):
        """The first document that holds this text, as soon as there is one."""
        for _ in range(400):
            for key, text in self.storage().items():
                if key.startswith("body/") and holding in text:
                    return json.loads(text)
            self.page.wait_for_timeout(25)
        raise AssertionError(f"{holding} was never stored")

    def reopen(self, title):
        """From the list of recent work."""
        self["#recent"].click()
        self['#recent-list [name="open"]'].filter(has_text=title).first.click()

    def second_tab(self):
        other = Site(self.page.context.new_page(), self.trouble)
        other.page.goto(self.address)
        other.page.wait_for_selector(READY, timeout=90_000)
        return other

    def reload(self):
        self.page.reload()
        self.page.wait_for_selector(READY, timeout=90_000)


@pytest.fixture(scope="module")  # Playwright holds an event loop, which other tests need.
def visit():
    @contextmanager
    def open_site(wait=True, before=None, at="", **options):
        """`at` is a fragment, or the address of another local server."""
        usual = {"viewport": {"width": 1366, "height": 768}, "service_workers": "block"}
        context, home = (
            browser.new_context(**usual | options),
            at if at.startswith("http") else address + at,
        )
        site = Site(page := context.new_page(), [])
        context.on(
            "request",
            lambda it: (
                it.url.removeprefix("blob:").startswith((address, home[: home.index("/", 8)]))
                or site.trouble.append(it.url)
            ),
        )
        if before:
            before(page)
        site.address = address
        page.goto(home)
        if wait:
            page.wait_for_selector(READY, timeout=90_000)
        yield site
        context.close()
        assert site.trouble == []

    with served(SITE) as address, chromium() as browser:
        yield open_site


@pytest.fixture(scope="module")
def _still_site(visit):
    with visit(reduced_motion="reduce") as site:
        yield site


@pytest.fixture
def site(_still_site):
    """A paused page, shared by a module's tests and set back to its first example for each."""
    for selector in ("dialog[open] [data-close]", "#lesson-leave", "#code-leave"):
        if _still_site[selector].is_visible():
            _still_site[selector].click()
    _still_site.example("Sunset")
    for name in ("Fit", "Threshold"):
        _still_site.page.get_by_role("radio", name=name, exact=True).check()
    _still_site.tab("chips")
    yield _still_site
    _still_site.page.wait_for_timeout(20)
    trouble, _still_site.trouble[:] = list(_still_site.trouble), []
    assert trouble == []
