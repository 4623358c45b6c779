import io
import random
import tracemalloc

import pytest

from paneltwin import InputError
from paneltwin.signals.capture_files import open_capture
from rig import as_sigrok, opened

EDGES = [(0, 0b00), (1000, 0b01), (2000, 0b11), (3000, 0b10)]
VCD = """$timescale 1 us $end
$scope module top $end $var wire 1 ! CLK $end $var wire 1 " SDI $end $upscope $end
$enddefinitions $end
#0 $dumpvars 0! 0" $end
#0
#1 1!
#2.0 $comment 0! is no change $end 1"
#3 0!
"""
SALEAE = "Time [s],CLK,SDI\n0.0,0,0\n0.000001,1,0\n0.000002,1,1\n0.000003,0,1\n"
METADATA = "[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\nprobe1=CLK\nprobe2=SDI\nunitsize=1\n"
FORMS = {
    "vcd": VCD,
    "vcd in ps": VCD.replace("1 us", "1ps").replace("#1", "#1000000")
    .replace("#2.0", "#2000000").replace("#3", "#3000000"),
    "saleae": SALEAE,
    "negative times": "Time [s],CLK,SDI\n-2e-6,0,0\n-1e-6,1,0\n0,1,1\n1e-6,0,1\n",
    "iso times": "Time [s],CLK,SDI\n" + "".join(
        f"2024-05-01T10:00:00.00000{ns // 1000}000+00:00,{it & 1},{it >> 1}\n" for ns, it in EDGES
    ),
    "semicolons": "My panel\n\n" + SALEAE.replace(",", ";").replace(".", ","),
    "sigrok csv": "; Channels (2/8): CLK, SDI\n; Samplerate: 1 MHz\nlogic,logic\n"
    "0,0\n1,0\n1,1\n0,1",
    "sr": as_sigrok(METADATA, b"\0\1", b"\3\2"),
}  # fmt: skip


def read(data):
    """The channels, and each change with channel n in bit n."""
    capture = opened(data)
    masks = [1 << n for n in range(len(capture.channels))]
    edges = [edge for chunk, _ in capture.chunks(masks, 0) for edge in chunk]
    return capture.channels, [
        b for a, b in zip([(0, -1), *edges], edges, strict=False) if a[1] != b[1]
    ]


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_edges(form):
    assert read(FORMS[form]) == (["CLK", "SDI"], EDGES)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("form", ["vcd", "saleae", "sigrok csv"])
def test_encoding_and_line_ends_make_no_difference(form, encoding):
    assert read(FORMS[form].replace("\n", "\r\n").encode(encoding)) == (["CLK", "SDI"], EDGES)


def test_a_bus_is_a_channel_per_bit_and_x_is_idle():
    head = "$var wire 3 % row [2:0] $end $var real 64 & volts $end $enddefinitions $end\n"
    channels, edges = read(head + "#0 b101 % r1.5 &\n#5 b1 %\n#9 bx %\n")
    assert (channels, edges) == (["row[0]", "row[1]", "row[2]"], [(0, 5), (5, 1), (9, 0)])


def test_every_public_file_is_read_to_its_end(shared):
    paths = [*shared.glob("formats/vcd/*.vcd"), *shared.glob("formats/csv/*.csv")]
    assert len(paths) >= 10
    for path in paths:
        channels, edges = read(path)
        assert channels, path.name
        assert edges, path.name
        assert [ns for ns, _ in edges] == sorted(ns for ns, _ in edges), path.name


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (b"", "empty"),
        (b"\x89PNG", "not a VCD"),
        (VCD.partition("$enddef")[0], "enddefinitions"),
        (VCD + "#1 1!\n", "backwards"),
        (SALEAE + "0.1,0.37,1\n", "Line 6 has '0.37' for 'CLK'"),
        (SALEAE + "soon,0,1\n", "Line 6 has 'soon'"),
        ("CLK,SDI\n0,1\n1,1\n", "no sample rate"),
        (FORMS["sr"][:90], "damaged"),
    ],
    ids=lambda value: value[:14] if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_cause(data, said):
    with pytest.raises(InputError, match=said):
        read(data)


def test_a_file_past_the_limit_is_refused_unread():
    with pytest.raises(InputError, match="501 MB it is over the limit of 500 MB"):
        open_capture(None, 501_000_000)


def test_a_session_that_unpacks_past_the_limit_is_refused_unpacked():
    data = bytearray(as_sigrok(METADATA, bytes(100)))
    size_at = data.rindex(b"PK\x01\x02") + 24
    data[size_at : size_at + 4] = (600_000_000).to_bytes(4, "little")
    with pytest.raises(InputError, match="unpacks to 600 MB"):
        opened(bytes(data))


def test_memory_does_not_follow_the_file_s_size():
    def peak_bytes(changes):
        data = (VCD + "".join(f"#{n} {n & 1}!\n" for n in range(4, changes))).encode()
        capture = open_capture(io.BytesIO(data), len(data))
        tracemalloc.start()
        assert sum(len(edges) for edges, _ in capture.chunks([1, 2], 0)) >= changes - 2
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak

    assert peak_bytes(80_000) < 1.3 * peak_bytes(20_000)


@pytest.mark.parametrize("form", FORMS)
def test_damage_gives_edges_or_our_own_error(form):
    rng, refused = random.Random(form), 0
    for _ in range(300):
        data = bytearray(FORMS[form] if form == "sr" else FORMS[form].encode())
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(data))
            junk = rng.choice([b"", rng.randbytes(2), b"9" * 30, b"-", b"\n", b"#", b"nan", b" "])
            data[at : at + rng.randint(0, 3)] = junk
        try:
            read(bytes(data))
        except InputError:
            refused += 1
    assert 0 < refused < 300


@pytest.mark.parametrize("gap", ["\n", " ", "\r\n"])
def test_a_long_vcd_is_read_the_same_in_every_piece(gap):
    rng, levels, lines, edges = random.Random(1), 0b10, [VCD], list(EDGES)
    for us in range(4, 30_000):
        levels ^= rng.randint(1, 3)
        comment = ["$comment #1 $end"] * (us == 20_000)
        lines.append(gap.join([f"#{us}", "x!", f"{levels & 1}!", *comment, f'{levels >> 1}"']))
        edges.append((1000 * us, levels))
    assert read("\n".join(lines))[1] == edges
    with pytest.raises(InputError, match="backwards"):
        read("\n".join([*lines[:-5], "#9", *lines[-5:]]))
