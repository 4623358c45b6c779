"""Edges to a Value Change Dump (IEEE 1364), in the subset that sigrok and GTKWave both read."""

from collections.abc import Iterable, Iterator, Sequence

from paneltwin.signals.activity import Edge


def vcd_lines(
    names: Sequence[str],
    edges: Iterable[Edge],
    refresh_ns: tuple[int, int] | None = None,
    sample_ns: float = 0,
) -> Iterator[str]:
    """The file's lines. `names` are board pins, which are plain identifiers.

    `refresh_ns` marks one whole refresh, for boards that have no row address to show it by.
    `sample_ns` is a capture's sample period. It is written as a rate, in a comment like sigrok's.
    """
    codes = [chr(ord("a") + n) if n < 26 else chr(ord("A") + n - 26) for n in range(len(names))]
    yield "$version PanelTwin $end\n"
    if sample_ns:
        yield f"$comment Acquisition with {len(names)} channels at {1e9 / sample_ns:.3f} Hz $end\n"
    if refresh_ns:
        yield f"$comment paneltwin refresh {refresh_ns[0]} {refresh_ns[1]} $end\n"
    yield "$timescale 1 ns $end\n$scope module board $end\n"
    for code, name in zip(codes, names, strict=True):
        yield f"$var wire 1 {code} {name} $end\n"
    yield "$upscope $end\n$enddefinitions $end\n"
    before: int | None = None
    time_ns = written_ns = 0
    for time_ns, levels in edges:
        changed = -1 if before is None else levels ^ before
        if changed:
            changes = (f"{levels >> n & 1}{c}\n" for n, c in enumerate(codes) if changed >> n & 1)
            yield f"#{time_ns}\n{''.join(changes)}"
            before, written_ns = levels, time_ns
    if time_ns > written_ns:
        yield f"#{time_ns}\n"
