"""The archive of the turtle shell evolution algorithm."""

import numpy as np

from arena.algorithms.operators import rescale, squared_distances
from arena.kernels import Array, Indices, compiled


class Shell:
    """Evaluated points in a grid of layers by columns. A cell lists its members in the order of their rows."""

    def __init__(self, layers: int, columns: int, cell_size: int, dimension: int) -> None:
        self.layers, self.columns, self.cell_size = layers, columns, cell_size
        self.points, self.fitness = np.empty((0, dimension)), np.empty(0)
        self.cells = np.empty(0, np.int64)  # layer · columns + column

    def file(self, points: Array, fitness: Array, columns: Indices, lowest: float, highest: float) -> None:
        """Take the points in order. Each that finds its cell full overwrites a member."""
        cells = self._cells_of(fitness, columns, lowest, highest)
        all_fitness, all_cells = np.concatenate((self.fitness, fitness)), np.concatenate((self.cells, cells))
        rows = _place(all_fitness, all_cells, len(self.cells), self.cell_size, self.columns)
        size = max(len(self.cells), rows.max() + 1)
        if size > len(self.points):
            self.points = np.concatenate((self.points, points[: size - len(self.points)]))
        self.fitness, self.cells = all_fitness[:size], all_cells[:size]
        _write_rows(self.points, rows, points)

    def relayer(self, lowest: float, highest: float) -> None:
        """Move each member to the layer that its value now has, and discard none."""
        order = np.argsort(self.cells, kind="stable")
        self.points, self.fitness = self.points[order], self.fitness[order]
        self.cells = self._cells_of(self.fitness, self.cells[order] % self.columns, lowest, highest)

    def columns_near(self, points: Array, voters: int) -> Indices:
        """For each point, the commonest column among its nearest members; the lowest on a tie."""
        return _vote(squared_distances(points, self.points), self.cells % self.columns, self.columns, voters)

    def index(self) -> tuple[Indices, Indices, Indices]:
        """The rows, cell by cell and best first; then, by layer and column, where each cell starts and its size."""
        sizes = np.bincount(self.cells, minlength=self.layers * self.columns)
        starts = sizes.cumsum() - sizes
        return np.lexsort((-self.fitness, self.cells)), starts.reshape(self.layers, -1), sizes.reshape(self.layers, -1)

    def _cells_of(self, fitness: Array, columns: Indices, lowest: float, highest: float) -> Indices:
        heights = rescale(fitness, lowest, highest, 0, self.layers).astype(np.int64)
        return np.where(fitness == highest, self.layers - 1, heights.clip(max=self.layers - 1)) * self.columns + columns


@compiled
def _place(fitness: Array, cells: Indices, members: int, cell_size: int, columns: int) -> Indices:
    """Move the entries that follow the first `members` into the rows that they win, and return those rows."""
    rows = np.empty(cells.size - members, np.int64)
    size = members
    for new in range(members, cells.size):
        seen, worst, best = 0, -1, -1
        for row in range(size):
            if cells[row] == cells[new]:
                worst = row if worst < 0 or fitness[row] < fitness[worst] else worst
                best = row if best < 0 or fitness[row] > fitness[best] else best
                seen += 1
                if seen == cell_size:
                    break
        if seen < cell_size:
            row, size = size, size + 1
        else:
            row = best if cells[new] < columns and fitness[new] >= fitness[worst] else worst
        rows[new - members], fitness[row], cells[row] = row, fitness[new], cells[new]
    return rows


@compiled
def _write_rows(archive: Array, rows: Indices, points: Array) -> None:
    for i in range(rows.size):
        for c in range(points.shape[1]):
            archive[rows[i], c] = points[i, c]


@compiled
def _vote(distances: Array, member_columns: Indices, columns: int, voters: int) -> Indices:
    winners = np.zeros(len(distances), np.int64)
    votes = np.zeros((len(distances), columns), np.int64)
    for i in range(len(distances)):
        for _ in range(min(voters, member_columns.size)):
            nearest, least = 0, np.inf
            for j in range(member_columns.size):
                if distances[i, j] < least:
                    nearest, least = j, distances[i, j]
            distances[i, nearest] = np.inf
            votes[i, member_columns[nearest]] += 1
        for column in range(columns):
            if votes[i, column] > votes[i, winners[i]]:
                winners[i] = column
    return winners
