"""The C interface through ctypes, as a class to copy. Run it with the path of libmilne.so."""
import ctypes
import sys
import weakref
from collections.abc import Sequence
from ctypes import byref, c_double, c_size_t, c_void_p

DIGITS_SIZE = 64


class Solution:
    """A problem, each part spelled as on the command line."""

    def __init__(self, library: str, *, albedo: str = "", epsilon: str = "", thickness: str,
                 kernel: str = "", source: str = "") -> None:
        self._library = ctypes.CDLL(library)
        self._library.milne_message.restype = ctypes.c_char_p
        self._handle = c_void_p()
        parts = (part.encode() for part in (albedo, epsilon, thickness, kernel, source))
        self._check(self._library.milne_create_from_text(*parts, byref(self._handle)))
        weakref.finalize(self, self._library.milne_destroy, self._handle)

    def q(self, depths: Sequence[float]) -> list[float]:
        values = (c_double * len(depths))(*depths)
        self._check(self._library.milne_q(self._handle, c_size_t(len(depths)), values, values))
        return list(values)

    def value(self, function: str, at: complex = 0) -> complex:
        re, im = c_double(), c_double()
        self._check(self._library.milne_value(self._handle, function.encode(), c_double(at.real),
                                              c_double(at.imag), byref(re), byref(im)))
        return complex(re.value, im.value)

    def digits(self, function: str, at: str = "", count: int = 30) -> tuple[str, str]:
        re, im = (ctypes.create_string_buffer(DIGITS_SIZE) for _ in range(2))
        self._check(self._library.milne_digits(self._handle, function.encode(), at.encode(), count,
                                               re, im))
        return re.value.decode(), im.value.decode()

    def _check(self, status: int) -> None:
        if status != 0:
            message = self._library.milne_message().decode(errors="replace")
            raise (ValueError if status == 1 else RuntimeError)(message)


if __name__ == "__main__":
    slab = Solution(sys.argv[1], albedo="0.5", thickness="1")
    print("Q", *slab.q([0, 0.5]))
    lq = slab.value("LQ", 0.7 + 0.9j)
    print("LQ", lq.real, lq.imag)
    print("digits", slab.digits("Q", "0.1")[0])
    try:
        slab.q([2])
    except ValueError as error:
        print("refused:", error)
