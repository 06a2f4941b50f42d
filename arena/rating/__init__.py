"""From runs to judgements: scores and intervals, the knockout table, statistics, the audit and the studies."""
