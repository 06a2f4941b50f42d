"""A sweep: one algorithm races itself, at a range of values of one parameter."""

from contextlib import suppress

from arena.core import Algorithm, InputError, Parameter
from arena.core.parameters import Value
from arena.lab.protocol import Protocol
from arena.tui.model.race import Race, Standing
from arena.tui.model.steps import swept_values


class SweepRace(Race):
    """It is not saved, so that its many settings don't crowd the table."""

    def __init__(self, start: Algorithm, parameter: Parameter, protocol: Protocol) -> None:
        settings = []
        for value in swept_values(parameter, start.params[parameter.name]):
            with suppress(Exception):  # a user's own `check` may raise anything
                settings.append(start.with_params({parameter.name: value}))
        if len(settings) < 2:
            raise InputError(f"{parameter.name} has no other value to try.")
        super().__init__(settings, protocol)
        self.start_setting, self.parameter, self.moved = start, parameter, None

    def value_of(self, standing: Standing) -> Value:
        return standing.algorithm.params[self.parameter.name]
