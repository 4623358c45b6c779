"""The light of a recording is its mean over whole periods, whatever makes it repeat."""

import random

import pytest

from paneltwin import Twin
from rig import LED_PARTS, codes, faults, flat, message, run_capture
from traces import Trace, duties

MS = 1_000_000


def word_of(levels, is_on):
    return sum(is_on(level) << n for n, level in enumerate(levels))


def software_pwm(rng, trace, rows):
    passes, on_ns = rng.choice([2, 3, 4, 8, 16]), rng.randrange(100_000, 600_000)
    levels = [[rng.randint(0, passes) for _ in range(16)] for _ in range(rows)]
    for n in range(passes):
        trace.scan([word_of(row, lambda it, n=n: it > n) for row in levels], on_ns)
    return [[it * on_ns for it in row] for row in levels]


def few_greys(rng, trace, rows):
    """Most passes are like the one before."""
    levels = [[rng.choice([0, 3, 32]) for _ in range(15)] + [3] for _ in range(rows)]
    for n in range(32):
        trace.scan([word_of(row, lambda it, n=n: it > n) for row in levels], 100_000)
    return [[it * 100_000 for it in row] for row in levels]


def sweep_per_plane(rng, trace, rows):
    depth, is_paced = rng.randint(2, 6), rng.random() < 0.5
    values = rng.choice([range(1 << depth), [0, (1 << depth) - 1]])
    levels = [[rng.choice(values) for _ in range(15)] + [values[-1]] for _ in range(rows)]
    for n in range(depth):
        words = [word_of(row, lambda it, n=n: it >> n & 1) for row in levels]
        trace.scan(words, 30_000 << n, is_paced * ((30_000 << depth - 1) - (30_000 << n)))
    return [[it * 30_000 for it in row] for row in levels]


def sweep_per_colour(rng, trace, rows):
    words = [rng.getrandbits(16) | 7 for _ in range(rows)]
    for third in (0x9249, 0x2492, 0x4924):
        trace.scan([it & third for it in words], 400_000)
    return [[(it >> n & 1) * 400_000 for n in range(16)] for it in words]


def dimmed(rng, trace, rows):
    words, on_ns = [rng.getrandbits(16) | 1 for _ in range(rows)], rng.randrange(50_000, 900_000)
    trace.scan(words, on_ns, MS - on_ns)
    return [[(it >> n & 1) * on_ns for n in range(16)] for it in words]


def skipped_frames(rng, trace, rows):
    words = [rng.getrandbits(16) | 1 for _ in range(rows)]
    for _ in range(3):
        trace.scan(words, 500_000)
    trace.now_ns += 6 * rows * 500_000
    return [[(it >> n & 1) * 1_500_000 for n in range(16)] for it in words]


@pytest.mark.parametrize("rows", [1, 4])
@pytest.mark.parametrize(
    "period", [software_pwm, few_greys, sweep_per_plane, sweep_per_colour, dimmed, skipped_frames]
)
def test_repeating_light_does_not_depend_on_where_the_capture_starts_or_ends(period, rows):
    for seed, chip in enumerate(LED_PARTS):
        trace, rng = Trace(), random.Random(seed)
        for _ in range(8):
            on_ns = period(random.Random(seed), trace, rows)
        period_ns = (trace.now_ns - 1000) // 8
        wanted = [ns / period_ns for row in on_ns for ns in row]
        for _ in range(3):
            start_ns = rng.randrange(period_ns)
            end_ns = start_ns + rng.randrange(
                (6 if period is dimmed else 4) * period_ns, 7 * period_ns
            )
            replay = trace.on_strip if rows == 1 else trace.on_sign
            report = replay(start_ns, end_ns, chip=chip, vdd_v=rng.choice([3.3, 5]))
            shown = [it for row in duties(report) for it in row]
            assert shown == pytest.approx(wanted, rel=0.005), (seed, start_ns, end_ns)
            assert report["refresh_hz"] == pytest.approx(1e9 / period_ns, rel=0.001)
            assert ("flicker" in codes(report)) == (period_ns > 1e9 / 70)
            assert "stalled" not in codes(report)


def pulsed(trace, count, on_ns=100_000, off_ns=900_000):
    for _ in range(count):
        trace.set(on_ns, OE=0).set(off_ns, OE=1)
    return trace


def test_heat_follows_a_strip_s_dimming_at_every_moment():
    trace = pulsed(Trace().shift(0xFFFF).latch(), 30).set(50_000, OE=0)
    report = trace.on_strip(rext_ohm=930, vled_v=9)
    assert flat(report) == pytest.approx([2] * 16, rel=0.01)
    assert report["chips"][0]["power_w"] == pytest.approx(16 * 0.002 * 7 + 5 * 0.0053, rel=0.01)
    run = run_capture(trace.vcd(), "strip", rext_ohm=930, vled_v=9)
    assert [it for n in range(run.frames) for it in run.play(n).findings()] == []


@pytest.mark.parametrize(("oe", "duty"), [(0, 1), (1, 0)])
def test_a_strip_that_has_come_to_rest_shows_its_final_state(oe, duty):
    report = pulsed(Trace().shift(1).latch(), 30).set(5 * MS, OE=oe).on_strip()
    assert (duties(report)[0][0], report["refresh_hz"]) == (pytest.approx(duty), None)


def test_a_dimmed_strip_shows_its_latest_word():
    trace = Trace()
    for word in (1, 2, 4):
        pulsed(trace.shift(word).latch(), 7)
    assert duties(trace.on_strip())[0][:3] == pytest.approx([0, 0, 0.1], rel=0.01)


@pytest.mark.parametrize("held_ms", [70, 500])
def test_a_blink_is_no_pwm(held_ms):
    trace = Trace().set(1000, OE=0)
    for word in (1, 2) * 5:
        trace.shift(word).latch(held_ms * MS)
    report = trace.on_strip()
    assert (duties(report)[0][:2], faults(report)) == (pytest.approx([0, 1]), set())


def test_a_word_that_is_sent_again_and_again_does_not_flicker():
    trace = Trace()
    for _ in range(9):
        trace.show(1, 30 * MS)
    report = trace.on_strip()
    assert (duties(report)[0][0], faults(report)) == (pytest.approx(1, rel=0.001), set())


def test_an_animation_shows_its_last_picture():
    trace = Trace()
    for word in (1, 2, 1, 4, 8):
        for _ in range(5):
            trace.scan([word] * 4, 493_000)
    report = trace.on_sign()
    assert duties(report)[0][:4] == pytest.approx([0, 0, 0, 0.2465], rel=0.01)
    assert report["refresh_hz"] == 500


@pytest.mark.parametrize("passes_after", [1, 3, 4, 6, 9])
def test_software_pwm_keeps_its_greys_just_after_the_picture_changes(passes_after):
    trace = Trace()
    for n in range(20 + passes_after):
        trace.scan([(n % 4 < 1) | (n % 4 < 3) << 1 | 4 << (n >= 20)] * 4, 493_000)
    assert duties(trace.on_sign())[2][:2] == pytest.approx([0.0616, 0.185], rel=0.01)


@pytest.mark.parametrize("pwm_ns", [1_024_000, 2_040_000, 311_111])
def test_pwm_on_oe_that_ignores_the_scan_dims_all_rows_alike(pwm_ns):
    scan, trace = Trace(), Trace()
    for _ in range(80):
        scan.scan([0xFF] * 4, 1_243_000)
    pwm = [(ns + late, None) for ns in range(0, scan.now_ns, pwm_ns) for late in (0, pwm_ns // 4)]
    levels = scan.changes[0][1]
    for ns, new in sorted([*scan.changes, *pwm], key=lambda it: it[0]):
        levels = new or levels
        trace.changes.append((ns, levels | {"OE": int(levels["OE"] or ns % pwm_ns >= pwm_ns // 4)}))
    trace.changes, trace.now_ns = trace.changes[1:], scan.now_ns
    assert [row[0] for row in duties(trace.on_sign())] == pytest.approx([0.062] * 4, rel=0.06)


def test_jitter_and_short_pauses_are_no_flicker():
    rng, trace = random.Random(1), Trace()
    for n in range(80):
        trace.scan([1] * 4, rng.randrange(470_000, 530_000))
        trace.now_ns += 2 * MS * (n % 15 == 0)
    report = trace.on_sign()
    assert (report["refresh_hz"], faults(report)) == (pytest.approx(480, rel=0.05), set())


@pytest.mark.parametrize(
    ("turns", "limit_ns", "duty"), [(10**6, 9_990_000, 0.1), (50, None, 0.1), (5, None, 0)]
)
def test_code_that_ends_before_anyone_could_see_its_dimming_shows_its_end(turns, limit_ns, duty):
    twin = Twin("strip")
    with twin.wired(SDI=1, CLK=2, LE=3, OE=4, write_ns=100, for_ns=limit_ns):
        import time

        from machine import Pin

        _, clk, le, oe = (Pin(n, Pin.OUT, value=n in (1, 4)) for n in (1, 2, 3, 4))
        for pin in (clk, le):
            pin(1), pin(0)
        for _ in range(turns):
            oe(0), time.sleep_us(100), oe(1), time.sleep_us(900)
    assert duties(twin.report())[0][0] == pytest.approx(duty, rel=0.01)


def scanning(refreshes=4):
    trace = Trace()
    for _ in range(refreshes):
        trace.scan([0x0F] * 4, 493_000)
    return trace


@pytest.mark.parametrize(("refreshes", "held_ms"), [(4, 10), (4, 500), (0, 100)])
def test_a_scan_that_stops_on_a_lit_row_shows_that_row_and_its_current(refreshes, held_ms):
    report = scanning(refreshes).shift(7).latch().row(2).set(held_ms * MS, OE=0).on_sign()
    assert [row[0] for row in duties(report)] == pytest.approx([0, 0, 1, 0])
    assert faults(report) == {"stalled"}
    assert f"row 2 lit for {held_ms} ms" in message(report, "stalled")
    assert "draws 30 mA, and an LED up to 10 mA" in message(report, "stalled")


def test_a_stall_is_told_even_if_the_scan_goes_on():
    trace = scanning().show(1, 200 * MS, row=0)
    for _ in range(4):
        trace.scan([0x0F] * 4, 493_000)
    report = trace.on_sign()
    assert (faults(report), report["refresh_hz"]) == ({"stalled"}, 500)
    assert duties(report)[0][0] == pytest.approx(0.2465, rel=0.01)


@pytest.mark.parametrize(("word", "oe"), [(0, 0), (7, 1)])
def test_a_scan_that_stops_in_the_dark_is_no_stall(word, oe):
    trace = scanning().row(2).set(1000, OE=oe).shift(word).latch(500 * MS)
    assert faults(trace.on_sign()) <= {"blanking"}
    assert "went dark" in message(trace.on_sign(), "trimmed")


def test_a_slow_scan_flickers_and_is_no_stall():
    trace = Trace().scan([1] * 4, 200 * MS).scan([1] * 4, 200 * MS).scan([1] * 4, 200 * MS)
    assert faults(trace.on_sign()) == {"flicker"}


@pytest.mark.parametrize("passes", [4, 15])
def test_software_pwm_keeps_its_greys_with_a_new_picture_in_every_period(passes):
    rng, trace = random.Random(passes), Trace()
    for _ in range(8):
        levels = [[rng.randint(0, passes) for _ in range(15)] + [1] for _ in range(4)]
        for n in range(passes):
            trace.scan([word_of(row, lambda it, n=n: it > n) for row in levels], 93_000)
    report = trace.on_sign()
    assert duties(report)[1][15] == pytest.approx(0.93 / 4 / passes, rel=0.01)
    assert report["refresh_hz"] == pytest.approx(2500 / passes, rel=0.001)


@pytest.mark.parametrize("seed", range(8))
def test_a_film_of_one_pass_a_picture_has_no_period(seed):
    rng, trace = random.Random(seed), Trace()
    for _ in range(rng.randrange(6, 80)):
        words = [rng.getrandbits(16) for _ in range(4)]
        trace.scan(words, 493_000)
    report = trace.on_sign()
    assert word_of(duties(report)[0], lambda it: it > 0.1) == words[0]
    assert report["refresh_hz"] == 500


def pwm_strip(levels_in, late_ns=lambda: 0):
    trace = Trace().set(1000, OE=0)
    for period in range(60):
        for n in range(32):
            trace.shift(word_of(levels_in(period), lambda it, n=n: it > n))
            trace.latch(196_500 + late_ns())
    return trace


def test_a_strip_keeps_its_greys_while_they_move():
    report = pwm_strip(lambda period: [8] + [(period + 5 * n) % 33 for n in range(15)]).on_strip()
    assert duties(report)[0][0] == pytest.approx(0.25, rel=0.01)
    assert report["refresh_hz"] == pytest.approx(156.25)


@pytest.mark.parametrize("seed", range(4))
def test_interrupts_that_delay_a_few_steps_of_pwm_are_no_flicker(seed):
    rng = random.Random(seed)
    report = pwm_strip(lambda _: range(1, 17), lambda: 120_000 * (rng.random() < 0.03)).on_strip()
    assert (report["refresh_hz"], faults(report)) == (pytest.approx(153, rel=0.05), set())


def test_a_fade_on_oe_shows_its_last_period():
    trace = Trace().shift(1).latch()
    for on_ns in range(100_000, 500_000, 5000):
        pulsed(trace, 1, on_ns, MS - on_ns)
    assert duties(trace.on_strip())[0][0] == pytest.approx(0.49, rel=0.01)


@pytest.mark.parametrize(("words", "hz"), [((1, 2, 4, 8), 500), ((15, 7, 3, 1), 5)])
def test_a_slow_loop_is_a_film_unless_it_is_pwm(words, hz):
    trace = Trace()
    for word in words * 4:
        for _ in range(25):
            trace.scan([word] * 4, 493_000)
    assert trace.on_sign()["refresh_hz"] == hz


@pytest.mark.parametrize("held", [1, 2, 5, 12])
def test_bit_planes_on_a_strip_keep_their_period_while_a_comet_moves(held):
    trace = Trace().set(1000, OE=0)
    for period in range(60):
        levels = [15] + [{0: 15, 1: 7, 2: 3}.get((period // held - n) % 15, 0) for n in range(15)]
        for n in range(4):
            trace.shift(word_of(levels, lambda it, n=n: it >> n & 1)).latch((500_000 << n) - 3500)
    report = trace.on_strip()
    assert (report["refresh_hz"], faults(report)) == (pytest.approx(133.33), set())
    assert sum(duties(report)[0]) == pytest.approx(40 / 15, rel=0.001)


def test_a_stuck_address_shows_its_row_though_the_capture_ends_in_the_dark():
    trace = scanning()
    for _ in range(200):
        trace.show(1, 493_000, row=2)
    report = trace.on_sign()
    assert (duties(report)[2][0], faults(report)) == (pytest.approx(0.986, rel=0.001), {"stalled"})


def test_a_stall_that_was_just_switched_off_is_told_and_dark():
    report = scanning().show(1, 200 * MS, MS, row=2).on_sign()
    assert (any(flat(report)), faults(report)) == (False, {"stalled"})
    assert "up to 10 mA" in message(scanning().show(1, 200 * MS, 99 * MS).on_sign(), "stalled")


@pytest.mark.parametrize("resend_ns", [250_000, 700_000, 5 * MS])
def test_latches_that_change_nothing_do_not_beat_with_pwm_on_oe(resend_ns):
    trace = Trace()
    while trace.now_ns < 700 * MS:
        trace.shift(1).latch(resend_ns - 3500)
    edges = [(ns + late, None) for ns in range(0, trace.now_ns, 2_040_000) for late in (0, 612_000)]
    merged, levels, trace.changes = sorted([*trace.changes, *edges], key=lambda it: it[0]), {}, []
    for ns, new in merged:
        levels = new or levels
        trace.changes.append((ns, levels | {"OE": int(ns % 2_040_000 >= 612_000)}))
    report = trace.on_strip()
    assert (report["refresh_hz"], faults(report)) == (490.2, set())


@pytest.mark.parametrize("level", [17, 100, 85, 170])
def test_bit_planes_that_light_twice_in_a_period_still_flicker_at_its_rate(level):
    trace = Trace().set(1000, OE=0)
    for n in range(48):
        trace.shift(level >> n % 8 & 1).latch((80_000 << n % 8) - 3500)
    report = trace.on_strip()
    assert (report["refresh_hz"], faults(report)) == (49.02, {"flicker"})


@pytest.mark.parametrize("after_ms", [3, 7, 9, 11, 14])
def test_pwm_keeps_its_rate_just_after_its_levels_step(after_ms):
    trace = pwm_strip(lambda period: [8, 20, 25] if period < 40 else [8, 12, 15, 18, 29])
    report = trace.on_strip(0, (256 + after_ms) * MS)
    assert (report["refresh_hz"], duties(report)[0][0]) == pytest.approx((156.25, 0.25), rel=0.001)


def test_random_dither_is_seen_as_greys():
    rng, trace = random.Random(1), Trace().set(1000, OE=0)
    for _ in range(900):
        trace.shift(word_of([0.25] * 16, lambda it: rng.random() < it)).latch(96_500)
    assert duties(trace.on_strip())[0] == pytest.approx([0.25] * 16, abs=0.07)
