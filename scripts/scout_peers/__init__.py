"""Scout beside its peers, on problems from no suite. `python -m scripts.scout_peers` prints the tables of its page."""
