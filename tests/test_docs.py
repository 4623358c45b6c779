"""The manual's examples run, and its links lead somewhere."""

import doctest
import re

import pytest

import paneltwin
from rig import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_and_links(page):
    text = page.read_text("utf-8")
    examples = doctest.DocTestParser().get_doctest(
        text.replace("```", "\n"), {}, page.name, None, 0
    )
    assert doctest.DocTestRunner().run(examples).failed == 0
    for link in re.findall(r"\]\((?!https?:|#)([^)#]+)", text):
        assert (page.parent / link).exists(), link


def test_the_whole_public_api_is_documented():
    text = (ROOT / "docs" / "python.md").read_text("utf-8")
    classes = paneltwin.Twin, paneltwin.Probe
    names = paneltwin.__all__ + [name for it in classes for name in vars(it) if name[0] != "_"]
    assert [name for name in names if f"`{name}" not in text] == []
