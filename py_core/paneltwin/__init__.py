"""A digital twin of LED panel and segment LCD driver chips.

The names below are the whole public API. Everything in the submodules may change.
"""

from paneltwin.boards.loader import board_names
from paneltwin.language.errors import InputError
from paneltwin.patterns.picture import Picture
from paneltwin.probe import Probe
from paneltwin.twin import Twin

__all__ = ["InputError", "Picture", "Probe", "Twin", "board_names"]
