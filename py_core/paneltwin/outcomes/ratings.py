"""The supply, the logic levels and the air's temperature against any chip's ratings."""

from collections.abc import Iterator

from paneltwin.boards.board import Board
from paneltwin.chips.ratings import Ratings
from paneltwin.language.message import Message
from paneltwin.outcomes.finding import Cause, Finding


def over_rating(
    board: Board, value: float, limit: float, message: Message, cause: Cause
) -> Iterator[Finding]:
    """The message is given `$part`, `$value` and `$limit`."""
    if value > limit + 1e-9:
        filled = message.with_values(part=board.part, value=f"{value:.4g}", limit=f"{limit:.4g}")
        yield Finding("max-rating", "error", filled, cause=cause)


def usual_vdd_v(vdd_v: float, ratings: Ratings) -> float:
    """This supply or, if the chip is not specified for it, the nearest usual one."""
    return 3.3 if vdd_v < ratings.vdd_v[0] else 5.0 if vdd_v > ratings.vdd_v[1] else vdd_v


def logic_fits(logic_v: float, vdd_v: float, ratings: Ratings) -> bool:
    return ratings.vih_share * vdd_v - 1e-9 <= logic_v <= vdd_v + ratings.vin_over_vdd_v + 1e-9


def supply_findings(board: Board, ratings: Ratings) -> Iterator[Finding]:
    part, vdd_v, logic_v = board.part, board.vdd_v, board.logic_v
    yield from over_rating(
        board, vdd_v, ratings.vdd_max_v, Message("finding-vdd-rating"), Cause.SUPPLY
    )
    low_v, high_v = ratings.vdd_v
    if not low_v <= vdd_v <= high_v:
        yield Finding(
            "supply",
            "warning",
            Message(
                "finding-supply",
                vdd=vdd_v,
                part=part,
                low=low_v,
                high=high_v,
                usual=usual_vdd_v(vdd_v, ratings),
            ),
            cause=Cause.SUPPLY,
        )
    vih_v, vin_max_v = ratings.vih_share * vdd_v, vdd_v + ratings.vin_over_vdd_v
    if not logic_fits(logic_v, vdd_v, ratings):
        too_low = logic_v < vih_v
        yield Finding(
            "logic-level",
            "error",
            Message(
                "finding-logic-level",
                logic=logic_v,
                too_low=too_low,
                vdd=vdd_v,
                part=part,
                limit=f"{vih_v if too_low else vin_max_v:.3g}",
            ),
            cause=Cause.SUPPLY,
        )
    yield from over_rating(board, logic_v, vin_max_v, Message("finding-input-rating"), Cause.SUPPLY)
    low_c, high_c = ratings.ambient_c
    if not low_c <= board.ambient_c <= high_c:
        yield Finding(
            "max-rating",
            "error",
            Message("finding-ambient", ambient=board.ambient_c, part=part, low=low_c, high=high_c),
            cause=Cause.AMBIENT,
        )
