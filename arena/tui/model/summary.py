"""How a race came out, in a sentence."""

from arena.formats.reports.details import feasible_count
from arena.rating.lead import lead_of
from arena.rating.scores import Score
from arena.tui.model.race import Race


def summary_of(race: Race) -> str:
    """Empty until the race has ended."""
    if not race.done:
        return ""
    infeasible = _infeasible_runs(race.scores)
    winner = _winner(race) if race.scored else _winner_by_value(race, all_feasible=not infeasible)
    return " ".join(filter(None, [winner, infeasible]))


def _winner(race: Race) -> str:
    whole = sorted((each for each in race.scores if len(each.tests) == len(race.tests)), key=lambda each: -each.percent)
    if len(whole) < 2:
        return f"{whole[0].algorithm.label} scores {whole[0].percent:.1f}%." if whole else ""
    first, second = (race.standings[score.algorithm] for score in whole[:2])
    lead = lead_of(*whole[:2])
    if not lead.points:
        return f"{first.label} and {second.label} are level."
    wins = f"{first.label} {'leads' if race.stopped else 'wins'}"
    points = f"{lead.points:.1f} points" if lead.points >= 0.05 else "under 0.1 points"
    if first.falls:
        moved = max((race.standings[score.algorithm] for score in whole), key=lambda each: each.moved_percent or 0)
        if moved is not first:
            return f"{wins}, but {moved.label} is ahead once the optimum is moved."
    if lead.low > 0:
        return f"{wins}, {points} ahead of {second.label}."
    return f"{wins}, but {points} over {second.label} may be chance."


def _winner_by_value(race: Race, all_feasible: bool) -> str:
    leader = race.leader(0)
    merit = "has the best mean of these runs" if all_feasible else "is ahead"
    return f"{leader.label} {merit}." if leader else ""


def _infeasible_runs(scores: list[Score]) -> str:
    counts = []
    for score in scores:
        runs = sum(len(test.records) for test in score.tests)
        if infeasible := runs - sum(map(feasible_count, score.tests)):
            counts.append(f"{score.algorithm.label} {infeasible} of {runs}")
    return f"Runs with no feasible point: {', '.join(counts)}." if counts else ""
