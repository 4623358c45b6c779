"""A setting's value as the page writes it."""

from paneltwin.language.message import Message
from paneltwin_page.browser.dom import by_id


def number_text(key: str, value: float) -> str:
    if key.endswith("_hz") and value >= 1000:
        return f"{value / 1e6:g} M" if value >= 1e6 else f"{value / 1e3:g} k"
    return f"{value:.10g}"


def setting_words(key: str, value: str | float) -> Message:
    """A setting with a value, under the label and unit that its row has."""
    label, unit = by_id(f"set-{key}").labels[0].textContent, by_id(f"unit-{key}").textContent
    text = value if isinstance(value, str) else number_text(key, value)
    text += " " * (bool(unit) and not text.endswith((" M", " k"))) + unit
    return Message("setting-with-value", label=label, value=text or "none")
