"""The base of algorithms whose members move one after another."""

from collections.abc import Callable

from numpy.random import Generator

from arena.core import Algorithm, Hints, Search, Space
from arena.core.turns import Turns

# Gives the `Turns` for a move and a judge.
Opener = Callable[[Callable[..., None], Callable[..., None]], Turns]


class InTurn(Algorithm):
    """Its search is `search_in_turn`, which shows its `Turns` to the run loop."""

    def search_in_turn(self, space: Space, budget: int, rng: Generator, open_turns: Opener) -> Search:
        raise NotImplementedError

    def search(self, space: Space, budget: int, rng: Generator, hints: Hints | None = None) -> Search:
        def open_turns(move: Callable[..., None], judge: Callable[..., None]) -> Turns:
            turns = Turns(self.population, space.dimension, move, judge)
            if hints is not None:
                hints.turns = turns
            return turns

        return self.search_in_turn(space, budget, rng, open_turns)

    def search_with_hints(self, space: Space, budget: int, rng: Generator, hints: Hints) -> Search:
        if type(self).search is not InTurn.search:  # a user's subclass has a search of its own, which sees every point
            return self.search(space, budget, rng)
        return self.search(space, budget, rng, hints)
