from paneltwin.drivers.reel import Style
from paneltwin.families.loading import load_kit
from paneltwin.hardware.guard import DamageGuard
from paneltwin.sources.player import Player
from rig import white


def outcome(**settings):
    return Player(load_kit("strip", **settings), white(16, 1), Style()).play(0)


def test_only_the_risk_that_was_accepted_passes():
    guard = DamageGuard()
    assert guard.objection(outcome()) is None
    risky = outcome(rext_ohm=150)
    assert "could damage" in str(guard.objection(risky))
    guard.overrule(risky)
    assert guard.objection(risky) is None
    assert guard.objection(outcome(rext_ohm=100))
