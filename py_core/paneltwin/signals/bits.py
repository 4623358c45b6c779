"""Runs of bits, gathered into bytes and nibbles."""

from collections.abc import Sequence


def packed_digits(digits: bytes) -> bytes:
    """From such as b"0110": high bit first, and the last byte filled up with zeros."""
    size = -(-len(digits) // 8)
    return int(digits.ljust(8 * size, b"0"), 2).to_bytes(size)


def nibbles(bits: Sequence[int]) -> list[int]:
    """Low bit first, as an HG1621B's data travels."""
    return [
        sum(bit << n for n, bit in enumerate(bits[at : at + 4])) for at in range(0, len(bits), 4)
    ]
