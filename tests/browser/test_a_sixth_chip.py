"""A new chip needs nothing new in the page."""

import io
import re
import zipfile

from playwright.sync_api import expect

from rig import ROOT

_ADDED = """
from paneltwin.chips.led import LED_CHIPS
LED_CHIPS["XY1234"] = XY1234
"""


def with_the_chip(route):
    """The core's wheel, with the chip's file run as the package is imported."""
    patched, source = io.BytesIO(), (ROOT / "py_core/paneltwin/__init__.py").read_text("utf-8")
    with (
        zipfile.ZipFile(io.BytesIO(route.fetch().body())) as old,
        zipfile.ZipFile(patched, "w") as new,
    ):
        for name in set(old.namelist()) - {"paneltwin/__init__.pyc"}:
            new.writestr(name, old.read(name))
        chip = (ROOT / "tests/sixth_chip.py").read_text("utf-8")
        new.writestr("paneltwin/__init__.py", source + chip + _ADDED)
    route.fulfill(body=patched.getvalue())


def test_it_is_offered_shown_explained_and_given_a_starter(visit):
    def before(page):
        page.context.route("**/paneltwin-*.whl", with_the_chip)

    with visit(before=before, reduced_motion="reduce") as site:
        site.chip("XY1234")
        expect(site["#caption"]).to_contain_text("24 × XY1234")
        assert len(site.lit()) > 300
        for tab in site['[role="tab"]:visible'].all():
            tab.click()
        site.tab("inside")
        expect(site["#inside-registers"]).to_contain_text("0x1234")
        site["#write-code"].click()
        expect(site[".cm-content"]).to_contain_text("One XY1234")
        site["#code-run"].click()
        expect(site["#display"]).to_have_accessible_name(re.compile(r"XY1234.*\b([2-9]|1\d) of 16"))
        expect(site["#findings-count"]).to_be_hidden()
        expect(site["#notice"]).to_be_hidden()
