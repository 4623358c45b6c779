"""Runs of bits, gathered into bytes and nibbles."""

from collections.abc import Sequence


def packed_digits(digits: bytes) -> bytes:
    """Pack digits such as b"0110" into bytes, high bit first. The last byte is padded with 0s."""
    size = -(-len(digits) // 8)
    return int(digits.ljust(8 * size, b"0"), 2).to_bytes(size)


def nibbles(bits: Sequence[int]) -> list[int]:
    """Group bits into nibbles, low bit first, which is how an HG1621B's data is sent."""
    return [
        sum(bit << n for n, bit in enumerate(bits[at : at + 4])) for at in range(0, len(bits), 4)
    ]
