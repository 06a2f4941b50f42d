"""How a race came out, in words."""

from arena.formats.reports.details import feasible_count
from arena.formats.reports.score import placing
from arena.rating.scores import Score
from arena.rating.table import Table
from arena.tui.model.race import Race
from arena.tui.model.ratings import News


def verdict(race: Race) -> str:
    scores = race.scores
    infeasible = _infeasible_runs(scores)
    winner = _winner(race, scores) if race.scored else _winner_by_value(race, all_feasible=not infeasible)
    return " ".join(filter(None, [winner, infeasible]))


def entry_news(table: Table, news: News) -> str:
    fallen = [f"Knocked out: {', '.join(news.knocked_out)}."] if news.knocked_out else []
    return " ".join([*fallen, *(placing(label, table) for label in news.entered)])


def _winner(race: Race, scores: list[Score]) -> str:
    """Who won, and where."""
    complete = [score for score in scores if len(score.tests) == len(race.tests)]
    if len(complete) < 2:
        return ""
    first, second, *_ = sorted(complete, key=lambda score: -score.percent)
    return _lead(race, first, second)


def _winner_by_value(race: Race, all_feasible: bool) -> str:
    leader = race.leader(race.tests[0])
    merit = "has the best mean of these runs" if all_feasible else "is ahead"
    return f"{leader.label} {merit}." if leader else ""


def _infeasible_runs(scores: list[Score]) -> str:
    counts = []
    for score in scores:
        runs = sum(len(test.records) for test in score.tests)
        if infeasible := runs - sum(map(feasible_count, score.tests)):
            counts.append(f"{score.algorithm.label} {infeasible} of {runs}")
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
