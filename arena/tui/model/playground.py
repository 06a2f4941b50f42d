"""What the tabs share: the picks, the tables, the workers and the job that they are on."""

import asyncio
import os
import shlex
import subprocess
from dataclasses import replace

from textual.app import App
from textual.signal import Signal

from arena.algorithms.lookup import spec_of
from arena.algorithms.user_files import load_algorithms
from arena.core import Algorithm, ArenaError, InputError
from arena.lab.jobs import Lab, open_executor
from arena.problems.suites import STAND, SUITES, Suite
from arena.tui.choices import Choices
from arena.tui.model.job import Job
from arena.tui.model.protocol import Protocol, has_table, new_seed
from arena.tui.model.race import Race
from arena.tui.model.ratings import Ratings
from arena.tui.model.roster import Roster
from arena.tui.setup import Setup

# However fast runs end, the screen is only painted this often.
_SECONDS_BETWEEN_PAINTS = 0.25


class Playground:
    def __init__(self, app: App[None], setup: Setup, choices: Choices) -> None:
        self.setup, self.choices = setup, choices
        self.changed: Signal[None] = Signal(app, "changed")
        self.advanced: Signal[None] = Signal(app, "advanced")
        self.roster = Roster(choices.recall("entrants", []))
        self.ratings = Ratings(app, setup.save, self.announce)
        self.objective = setup.objective.suite if setup.objective else None
        self.protocol = (
            Protocol.of(self.objective) if self.objective else Protocol.recalled(choices.recall("tests", {}))
        )
        self.race: Race | None = None
        self._app = app
        self._job: Job | None = None
        self._lab = Lab(setup.executor or open_executor(silent=True))
        self._timer = app.set_interval(_SECONDS_BETWEEN_PAINTS, self._catch_up, pause=True)

    @property
    def suites(self) -> list[Suite]:
        return [*filter(None, [self.objective]), *SUITES.values()]

    @property
    def busy(self) -> bool:
        return self._job is not None

    @property
    def status(self) -> str:
        if self._job:
            return f"{self._job.fraction:.0%} done"
        return f"{self.race.suite.name} · seed {self.race.seed}" if self.race else self.protocol.suite.name

    @property
    def command(self) -> str:
        """The command line for the picks; it has the last race's seed if they are still that race's."""
        protocol, race, picked = self.protocol, self.race, self.roster.picked
        words = ["arena", "score", *map(spec_of, picked)]
        if self.setup.objective and not has_table(protocol.suite):
            function, *options = self.setup.objective.arguments
            words = ["arena", "optimize", function, *map(spec_of, picked), *options]
        elif protocol.suite is not STAND:
            words += ["--suite", protocol.suite.name]
        seed = race.seed if race and (race.protocol, list(race.algorithms)) == (protocol, picked) else protocol.seed
        words += protocol.options + ([] if seed is None else ["--seed", str(seed)])
        return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)

    def announce(self) -> None:
        self.changed.publish(None)

    def entrants(self) -> tuple[Algorithm, ...]:
        if not self.roster.picked:
            raise InputError("Pick an algorithm first: space ticks one in Play.")
        return tuple(self.roster.picked)

    def start_race(self) -> None:
        seed = new_seed() if self.protocol.seed is None else self.protocol.seed
        race = Race(self.entrants(), self.protocol, seed)
        self.start(race, save=race.scored)
        self.race = race

    def start(self, job: Job, save: bool) -> None:
        if self.busy:
            raise InputError("A job is under way: s stops it.")
        self._lab.save = save and self.setup.save
        self._job = job
        job.start(self._lab, ended=lambda: self._app.call_later(self._catch_up))
        self._timer.reset()
        self.announce()

    def stop(self) -> None:
        if self._job:
            self._job.stop()

    async def reload(self) -> list[str]:
        """Read the user's files afresh, and return their errors. What fails to load stays as it was."""
        faults = []
        for file in self.setup.files:
            try:
                self.roster.replace_file(file, await asyncio.to_thread(load_algorithms, file))
            except ArenaError as error:
                faults.append(str(error))
        if self.setup.objective:
            try:
                self.objective = await asyncio.to_thread(self.setup.objective.reload)
                if not has_table(self.protocol.suite):
                    self.protocol = replace(self.protocol, suite=self.objective)
            except ArenaError as error:
                faults.append(str(error))
        self.announce()
        return faults

    def close(self) -> None:
        if self._job:
            self._job.stop()
            self._job.wait()
        self._lab.close()
        tests = {"tests": self.protocol.remembered} if has_table(self.protocol.suite) else {}
        self.choices.remember(entrants=self.roster.remembered, **tests)

    def _catch_up(self) -> None:
        if (job := self._job) is None:
            return
        job.catch_up()
        if not job.done:
            self.advanced.publish(None)
            return
        self._job = None
        self._timer.pause()
        if isinstance(job, Race) and job.scored:
            self.ratings.enter(job.suite, job.scores)
        self.announce()
