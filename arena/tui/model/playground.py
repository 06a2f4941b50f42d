"""What the tabs share: the picks, the tables, the workers and the job that they are on."""

import asyncio
import os
import shlex
import subprocess
from dataclasses import dataclass, replace

from textual.app import App
from textual.signal import Signal

from arena.algorithms.lookup import spec_of
from arena.algorithms.user_files import load_algorithms
from arena.core import Algorithm, ArenaError, InputError
from arena.lab.jobs import Lab, open_executor
from arena.lab.protocol import Protocol, has_table
from arena.lab.spawning import usable_cores
from arena.problems.benchmark import Test
from arena.problems.suites import STAND, SUITES, Suite
from arena.tui.model.earlier_races import EarlierRace, EarlierRaces, StoredRace
from arena.tui.model.job import Job
from arena.tui.model.pace import Pace
from arena.tui.model.presets import new_seed, protocol_from_json, protocol_to_json
from arena.tui.model.race import Race, Standing
from arena.tui.model.ratings import Ratings
from arena.tui.model.roster import Roster
from arena.tui.preferences import Preferences
from arena.tui.setup import Setup

# However fast runs end, the screen is only painted this often.
_SECONDS_BETWEEN_PAINTS = 0.25
_CELLS_A_PAINT = 5000  # a larger window is painted less often, so that it takes no more from the workers


@dataclass(frozen=True, eq=False)
class Link:
    """The cell of the board that another tab is asked to open."""

    race: Race
    test: Test
    algorithms: tuple[Algorithm, ...]  # its entrant, then the best of the others on that test


class Playground:
    def __init__(self, app: App[None], setup: Setup, preferences: Preferences) -> None:
        self.setup, self.preferences = setup, preferences
        self.changed: Signal[None] = Signal(app, "changed")
        self.advanced: Signal[None] = Signal(app, "advanced")
        self.roster = Roster(preferences.recall("entrants", []))
        self.ratings = Ratings(app, setup.save, self.announce)
        self.objective = setup.objective.suite if setup.objective else None
        self.earlier = EarlierRaces(setup.save)
        self.pace = Pace(preferences, setup.workers or usable_cores())
        recalled = None if self.objective else protocol_from_json(preferences.recall("tests", {}))
        self.protocol = recalled or Protocol.of(self.objective or STAND)  # whose own seed is not used
        self.seed: int | None = None  # none means a new one for each race
        if first := setup.first_race:
            self.protocol, self.seed = replace(first.protocol, seed=0), first.seed
        self.race: Race | None = None
        self.link: Link | None = None
        self._app = app
        self._job: Job | None = None
        self._lab = Lab(setup.executor or open_executor(silent=True))
        self._timer = app.set_interval(_SECONDS_BETWEEN_PAINTS, self._tick, pause=True)
        self._ticks = 0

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
        same = race and (replace(race.protocol, seed=0), set(race.algorithms)) == (protocol, set(picked))
        seed = race.seed if race and same else self.seed
        words += protocol.options + ([] if seed is None else ["--seed", str(seed)])
        return subprocess.list2cmdline(words) if os.name == "nt" else shlex.join(words)

    def announce(self) -> None:
        self.changed.publish(None)

    def entrants(self) -> tuple[Algorithm, ...]:
        if not self.roster.picked:
            raise InputError("Pick an algorithm first: space ticks one in Play.")
        return tuple(self.roster.picked)

    def seeded_protocol(self) -> Protocol:
        return replace(self.protocol, seed=new_seed() if self.seed is None else self.seed)

    def start_race(self) -> None:
        race = Race(self.entrants(), self.seeded_protocol())
        self.start(race, save=race.scored)
        self.race = race

    def reopen(self, earlier: EarlierRace) -> None:
        """Show an earlier race, and take its entrants and tests as the picks."""
        self._refuse_if_busy()
        at_hand = [each.algorithm for each in self.roster.entrants]
        self.race = race = earlier.race or StoredRace(earlier.algorithms(at_hand), earlier.protocol)
        if not race.done:
            self.start(race, save=False)
        if race.scored or race.suite is self.objective:
            self.protocol = replace(race.protocol, seed=0)
        self.roster.pick_only(race.algorithms)
        self.announce()

    def link_to(self, standing: Standing, column: int) -> None:
        if race := self.race:
            others = [each for each in race.ranking if each is not standing and not race.has_failed(each)]
            others.sort(key=lambda each: -(each.lanes[column].result or 0.0))
            self.link = Link(race, race.tests[column], tuple(each.algorithm for each in [standing, *others[:1]]))

    def start(self, job: Job, save: bool) -> None:
        self._refuse_if_busy()
        self._lab.save = save and self.setup.save
        self._job = job
        job.start(self._lab, ended=lambda: self._app.call_later(self._catch_up))
        self._timer.reset()
        self.announce()

    def stop(self) -> None:
        if self._job:
            self._job.stop()

    async def reload(self, pick_new: bool = True) -> list[str]:
        """Read the user's files afresh, and return their errors. What fails to load stays as it was."""
        faults = []
        for file in self.setup.files:
            try:
                self.roster.replace_file(file, await asyncio.to_thread(load_algorithms, file), pick_new)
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
            self._job.catch_up()
            self._keep(self._job)
        self._lab.close()
        tests = {"tests": protocol_to_json(self.protocol)} if has_table(self.protocol.suite) else {}
        self.preferences.remember(entrants=self.roster.remembered, **tests)

    def _refuse_if_busy(self) -> None:
        if self.busy:
            raise InputError("A job is under way: s stops it.")

    def _keep(self, job: Job) -> None:
        if isinstance(job, Race) and not isinstance(job, StoredRace):
            self.pace.learn(job)
            if job is self.race:
                self.earlier.add(job)

    def _tick(self) -> None:
        self._ticks += 1
        if self._ticks * _CELLS_A_PAINT >= min(self._app.size.area, 3 * _CELLS_A_PAINT):
            self._ticks = 0
            self._catch_up()

    def _catch_up(self) -> None:
        if (job := self._job) is None:
            return
        job.catch_up()
        if not job.done:
            self.advanced.publish(None)
            return
        self._job = None
        self._timer.pause()
        self._keep(job)
        if isinstance(job, Race) and job is self.race and job.scored:
            self.ratings.enter(job.suite, job.scores)
        self.announce()
