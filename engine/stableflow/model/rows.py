"""Many lists of numbers in one flat array: how a market holds its rankings as vertices.

numpy speeds up large ones. Nothing needs it, and small ones never import it.
"""

from array import array
from collections.abc import Iterable
from importlib import import_module
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

if TYPE_CHECKING:
    from numpy.typing import NDArray

Numbers: TypeAlias = "array[int]"

# With fewer choices than this on a side, importing numpy would take longer than it saves.
NUMPY_FROM = 150_000
# A table with more cells than this for each number is not worth making: the numbers are sorted.
SPARSE = 8


def worth_numpy(size: int) -> bool:
    """Whether to use numpy for this many numbers. False where it is not installed."""
    try:
        return size >= NUMPY_FROM and bool(import_module("numpy"))
    except ImportError:
        return False


def blank_numbers(count: int) -> tuple[Numbers, "NDArray[Any]"]:
    """Zeros, and numpy's view of the same memory, through which to fill them without a copy."""
    import numpy as np

    numbers = array("i", [0]) * count
    return numbers, np.frombuffer(numbers, np.intc)


class Rows(NamedTuple):
    """`numbers` holds the rows end to end."""

    numbers: Numbers
    lengths: list[int]

    @staticmethod
    def of_table(table: "NDArray[Any]", first: int) -> "Rows":
        """The rows of a table of integers, with `first` added to each."""
        import numpy as np

        height, width = table.shape
        numbers, shared = blank_numbers(table.size)
        np.add(table, first, out=shared.reshape(height, width), dtype=np.intc, casting="unsafe")
        return Rows(numbers, [width] * height)

    def spans(self, first: int = 0) -> Iterable[tuple[int, int]]:
        """Where each row begins and ends, counting from `first`."""
        return pairwise(accumulate(self.lengths, initial=first))

    def split(self) -> list[Numbers]:
        return [self.numbers[begin:end] for begin, end in self.spans()]

    def cells(self, width: int, first: int = 0) -> "NDArray[Any]":
        """Each number as a cell of a table with `width` columns, the first of them for `first`."""
        import numpy as np

        row_begins = np.arange(len(self.lengths), dtype=np.int64) * width - first
        cells: NDArray[Any] = row_begins.repeat(self.lengths)
        cells += np.frombuffer(self.numbers, np.intc)
        return cells

    def may_repeat(self, width: int, first: int) -> bool:
        """False if a quick look shows that no row holds a number twice."""
        if not worth_numpy(len(self.numbers)):
            return True
        import numpy as np

        cells, size = self.cells(width, first), len(self.lengths) * width
        if size > SPARSE * len(cells):
            cells.sort()
            return bool((cells[1:] == cells[:-1]).any())
        seen = np.zeros(size, bool)
        seen[cells] = True
        return bool(np.count_nonzero(seen) < len(cells))
