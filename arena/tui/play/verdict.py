"""How a race came out, in words."""

from arena.formats.reports.score import placing
from arena.rating.scores import Score
from arena.rating.table import Table
from arena.tui.model.race import Race
from arena.tui.model.ratings import News


def verdict(race: Race) -> str:
    return " ".join(filter(None, [_winner(race), _infeasible_runs(race)]))


def entry_news(table: Table, news: News) -> str:
    fallen = [f"Knocked out: {', '.join(news.knocked_out)}."] if news.knocked_out else []
    return " ".join([*fallen, *(placing(label, table) for label in news.entered)])


def _winner(race: Race) -> str:
    """Who won, and where."""
    scores = [score for score in race.scores if len(score.tests) == len(race.tests)]
    if not race.scored:
        leader = race.leader(race.tests[0])
        merit = "is ahead" if _infeasible_runs(race) else "has the best mean of these runs"
        return f"{leader.label} {merit}." if leader else ""
    if len(scores) < 2:
        return ""
    first, second, *_ = sorted(scores, key=lambda score: -score.percent)
    return _lead(race, first, second)


def _infeasible_runs(race: Race) -> str:
    counts = []
    for score in race.scores:
        feasible = [record.feasible for test in score.tests for record in test.records]
        if not all(feasible):
            counts.append(f"{score.algorithm.label} {feasible.count(False)} of {len(feasible)}")
    return f"Runs with no feasible point: {', '.join(counts)}." if counts else ""


def _lead(race: Race, first: Score, second: Score) -> str:
    winner, loser = first.algorithm, second.algorithm
    gaps = {test: race.result(winner, test) - race.result(loser, test) for test in race.tests}
    if first.percent == second.percent:
        return f"{winner.label} and {loser.label} are level."
    ours, theirs = first.estimate, second.estimate
    doubt = " on single runs" if not (ours and theirs) else "" if ours.beats(theirs) else ", which may be chance"
    lead = f"by {first.percent - second.percent:.1f} points{doubt}"
    text = f"{winner.label} {'leads' if doubt else 'beats'} {loser.label} {lead}"
    if len(gaps) == 1:
        return f"{text}."
    ahead, widest = sum(gap > 0 for gap in gaps.values()), max(gaps, key=gaps.__getitem__)
    return f"{text}: ahead in {ahead} of {len(gaps)} tests, most on {widest.label}."
