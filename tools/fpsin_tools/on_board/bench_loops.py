"""Runs on the board, after bench.py: a sine in a viper loop of one's own, as in docs/viper.md."""

from array import array

from fpsin import fpsin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .bench import compiled, heading, results, row

SINES = 500
LOOP = """
@micropython.viper
def f({}angle: int):
    {}
    while angle:
        {}
        angle -= 131
"""
POLYNOMIAL = """fp_fold = ((1 - ((angle >> 12) & 2)) * angle) & 16383
        fp_sum = uint(686590539) - ((((uint(292421) * fp_fold) >> 13) * fp_fold) >> 5)
        fp_sum = uint(842736274) - (((((fp_sum >> 11) * fp_fold) >> 13) * fp_fold) >> 3)
        fp_sine = (1 - ((angle >> 13) & 2)) * int(((fp_sum >> 11) * fp_fold + 262144) >> 19)"""
WAYS = (
    ("the loop alone, taken off those below", "pass", "pass"),
    ("table[a & 255], of bytes", "table = ptr8(BYTES)", "y = table[angle & 255]"),
    ("table of 16 bits", "table = ptr16(WORDS)", "y = table[(angle >> 5) & 1023] - 4096"),
    ("the polynomial, pasted", "pass", POLYNOMIAL),
    ("a call to fpsin", "pass", "y = int(fpsin(angle))"),
)


def main() -> None:
    heading("One sine in a viper loop")
    words = array("H", (4096 + fpsin(k << 5) for k in range(1024)))
    for label, before, line in WAYS:
        loop = compiled(LOOP.format("", before, line), fpsin=fpsin, BYTES=bytes(256), WORDS=words)
        row(label, "f(n)", 1, SINES, results.get(WAYS[0][0], 0), f=loop, n=131 * SINES)
    loop = compiled(LOOP.format("a, b, c, ", "pass", POLYNOMIAL))
    label = "the polynomial, after three arguments"  # which take the registers
    row(label, "f(0, 0, 0, n)", 1, SINES, results.get(WAYS[0][0], 0), f=loop, n=131 * SINES)
