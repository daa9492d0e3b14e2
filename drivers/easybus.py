"""Greisinger's EASYBus messages: 16-bit words, each sent as an inverted high byte, a low byte and a check."""

from collections.abc import Sequence
from functools import lru_cache

READING, STATUS, EXTENDED = 0, 3, 15
UNIT_CODE = 202 << 8
_GROUP_BYTES = 3
_VARIABLE_LENGTH = 3
_SHORT_ERRORS_FROM = 0x3FE0
LONG_ERRORS_FROM = 0x07F5E100
LONG_BIAS = 1 << 25


@lru_cache(maxsize=1024)
def encode_word(word: int) -> bytes:
    """Return a word's three bytes. The last is the inverted CRC-8, with polynomial 7, of the other two."""
    sent = remainder = word ^ 0xFF00
    for _ in range(16):
        remainder = (remainder << 1) ^ (0x10700 if remainder & 0x8000 else 0)
    return sent.to_bytes(2) + bytes([0xFF - (remainder >> 8)])


def encode_message(address: int, query: int, words: Sequence[int] = (), answer: bool = False) -> bytes:
    """Return a request or an answer with up to two words after its header."""
    header = address << 8 | query << 4 | len(words) << 1 | answer
    return b"".join(map(encode_word, (header, *words)))


def _word_at(data: bytes, at: int) -> int | None:
    group = data[at : at + _GROUP_BYTES]
    word = int.from_bytes(group[:2]) ^ 0xFF00
    return word if encode_word(word) == group else None


def find_answer(data: bytes, address: int, query: int) -> list[int] | None:
    """Return the words of the first sound answer to a query, passing over noise and echoes."""
    at = -1
    while (at := data.find(0xFF - address, at + 1)) >= 0:
        header = _word_at(data, at)
        if header is None or not header & 1 or header >> 4 & 0xF != query:
            continue
        count = header >> 1 & 3
        if count == _VARIABLE_LENGTH:
            # The longer form, so that half an answer is never taken for a whole one.
            count = 1 if query == STATUS else 2
        found = (_word_at(data, at + _GROUP_BYTES * group) for group in range(1, count + 1))
        words = [word for word in found if word is not None]
        if words and len(words) == count:
            return words
    return None


def decode_number(words: Sequence[int]) -> tuple[float | None, int | None]:
    """Return the value in one or two words, or else the meter's error code."""
    if len(words) == 1:
        decimals, number = divmod(words[0], 1 << 14)
        return (None, number) if number >= _SHORT_ERRORS_FROM else ((number - 2048) / 10**decimals, None)
    exponent, number = divmod(words[0] << 16 | words[1], 1 << 27)
    if number >= LONG_ERRORS_FROM:
        return None, number - LONG_ERRORS_FROM
    signed = number - (1 << 27) if number >> 26 else number
    return (signed + LONG_BIAS) / 10 ** (exponent - 15), None
