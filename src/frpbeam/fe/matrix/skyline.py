"""A band matrix of varying width, factorised in 8 x 8 blocks.

Block row I keeps its blocks from column `first[I]` up to the diagonal, and block column I mirrors
it. Block (I, J) below the diagonal is at `lower[I] + J`; block (J, I) on or above it is at
`upper[I] + J`. Two spare blocks follow: one for scratch work, one for the terms of fixed unknowns.

What is kept is the transpose, so that loads are rows and fill the vector registers.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from frpbeam.arrays import Floats, Ints
from frpbeam.compiled import kernel
from frpbeam.fe.matrix.blocks import (
    BLOCK,
    LOADS,
    invert_negated,
    move_block,
    move_loads,
    subtract_block_products,
    subtract_load_products,
    subtract_transposed_products,
)

_LEAST_PIVOT = 1e-8  # of its diagonal entry before the block was inverted

Precision = type[np.float32] | type[np.float64]
Slots = NDArray[np.uint32]


class Skyline:
    """The layout for a set of elements, each given as its equation numbers (-1 where fixed)."""

    def __init__(self, size: int, elements: Iterable[Ints], *, symmetric: bool = False) -> None:
        self.size, self._symmetric = size, symmetric
        count = -(-size // BLOCK)
        self.first = np.arange(count, dtype=np.int64)
        for equations in elements:
            blocks = np.where(equations >= 0, equations // BLOCK, count)
            lowest = np.broadcast_to(blocks.min(axis=1, keepdims=True), blocks.shape)
            np.minimum.at(self.first, blocks[equations >= 0], lowest[equations >= 0])
        reach = np.arange(count) - self.first
        starts = np.concatenate([[0], np.cumsum(2 * reach + 1)])
        self.lower = starts[:-1] - self.first
        self.upper = self.lower + reach
        self._blocks = int(starts[-1]) + 2

    def zeros(self, precision: Precision) -> Floats:
        """Return an empty matrix, with ones on the diagonal of the rows that pad the last block."""
        length = self._blocks * BLOCK**2
        memory: Any = np.zeros(length + 16, precision)
        shift = -memory.ctypes.data % 64 // memory.itemsize  # start on a cache line
        values: Floats = memory[shift : shift + length]
        padding = np.arange(self.size, len(self.first) * BLOCK)
        values[self.slots(padding, padding)] = 1.0
        return values

    def slots(self, rows: Ints, columns: Ints) -> Ints:
        """Return where these entries are kept."""
        rows, columns = columns, rows
        i, j = rows // BLOCK, columns // BLOCK
        block = np.where(i > j, self.lower[i] + j, self.upper[j] + i)
        block = np.where((rows < 0) | (columns < 0), self._blocks - 1, block)
        slots: Ints = block * BLOCK**2 + rows % BLOCK * BLOCK + columns % BLOCK
        return slots

    def element_slots(self, equations: Ints) -> Slots:
        """Return where each entry of each element's matrix is added."""
        return self.slots(equations[:, :, None], equations[:, None, :]).astype(np.uint32)

    def offset(self, equation: int) -> int:
        """Return where the block row and column of this equation, and all later ones, begin."""
        block = equation // BLOCK
        return int(self.lower[block] + self.first[block]) * BLOCK**2

    def solve(self, values: Floats, loads: Floats, changed: int = 0) -> Floats | None:
        """Solve for up to LOADS rows of `loads`. None on a bad pivot.

        `values` is overwritten by its factors. Before `offset(changed)` it must hold them already.
        """
        blocks = values.reshape(-1, BLOCK, BLOCK)
        layout = self.first, self.lower, self.upper
        if not _factorise(blocks, *layout, changed // BLOCK, self._symmetric):
            return None
        work = np.zeros((len(self.first) + 1, LOADS, BLOCK), values.dtype)
        solution = np.empty(loads.shape)
        return solution if _solve(blocks, *layout, loads, work, solution) else None

    def solve_with_lapack(self, values: Floats, loads: Floats) -> Floats | None:
        """Solve with row exchanges across the whole band: slow but sure. None if singular."""
        from scipy.linalg import solve_banded

        tops = np.repeat(self.first * BLOCK, BLOCK)[: self.size]
        index = np.arange(self.size)
        width = int((index - tops).max())
        band = np.zeros((2 * width + 1, self.size))
        for offset in range(width + 1):
            far = index[index - offset >= tops]
            band[width - offset, far] = values[self.slots(far - offset, far)]
            band[width + offset, far - offset] = values[self.slots(far, far - offset)]
        try:
            solution: Floats = solve_banded((width, width), band, loads.T).T
        except (np.linalg.LinAlgError, ValueError):
            return None
        return solution


@kernel
def _factorise(
    a: Floats, first: Ints, lower: Ints, upper: Ints, start: int, symmetric: bool
) -> bool:
    """Overwrite `a` with its LU factors, and each diagonal block with minus its inverse."""
    scratch = len(a) - 2
    for i in range(start, len(first)):
        for j in range(first[i], i):
            k = max(first[i], first[j])
            subtract_block_products(a, upper[i] + j, a, lower[j] + k, a, upper[i] + k, j - k)
            move_block(a, lower[i] + j, scratch)
            if symmetric:  # the row mirrors the column, which saves half of the work
                subtract_transposed_products(a, lower[i] + j, a, upper[i] + j, a, upper[j] + j, 1)
                continue
            subtract_block_products(a, scratch, a, lower[i] + k, a, upper[j] + k, j - k)
            subtract_block_products(a, lower[i] + j, a, scratch, a, upper[j] + j, 1)
        k = first[i]
        subtract_block_products(a, upper[i] + i, a, lower[i] + k, a, upper[i] + k, i - k)
        if not invert_negated(a, upper[i] + i) > _LEAST_PIVOT:
            return False
    return True


@kernel
def _solve(
    a: Floats, first: Ints, lower: Ints, upper: Ints, loads: Floats, x: Floats, solution: Floats
) -> bool:
    """Write the `solution` by way of the blocks `x`, and say whether it is finite."""
    for row in range(len(loads)):
        for i in range(loads.shape[1]):
            x[i // BLOCK, row, i % BLOCK] = loads[row, i]
    _substitute(a, first, lower, upper, x)
    finite = True
    for row in range(len(loads)):
        for i in range(loads.shape[1]):
            solution[row, i] = x[i // BLOCK, row, i % BLOCK]
            finite &= abs(solution[row, i]) < np.inf
    return finite


@kernel
def _substitute(a: Floats, first: Ints, lower: Ints, upper: Ints, x: Floats) -> None:
    """Overwrite the right-hand sides `x`, whose last block is scratch, with the solution."""
    count = len(first)
    for i in range(count):
        subtract_load_products(x, i, x, first[i], a, upper[i] + first[i], i - first[i])
        move_loads(x, i, count)
        subtract_load_products(x, i, x, count, a, upper[i] + i, 1)
    for i in range(count - 1, -1, -1):
        for j in range(first[i], i):
            subtract_load_products(x, j, x, i, a, lower[i] + j, 1)
