from rich.console import Console

QUICK = "--size", 5, "--budget", 1000, "--jobs", 1


def test_a_narrow_terminal_keeps_names_whole_and_each_row_speaks_of_its_own_algorithm(cli, monkeypatch):
    monkeypatch.setattr("arena.cli.output.stdout_console", lambda: Console(width=80))
    rival, wordy = "AAm:inhProbab=0.3", "AAm:popSize=25,inhProbab=0.123456789012"
    lines = cli("compare", "Random", rival, "--problem", "Megacity", *QUICK).out.splitlines()
    assert max(map(len, lines)) <= 80
    row = next(line.split() for line in lines if rival in line)
    assert (row[:3], row[-1]) == (["Megacity", "5", rival], "better")
    assert float(row[-2]) > 0.5
    assert [rival, "1", "0", "0"] in [line.split() for line in lines]
    out = cli("compare", "Random", wordy, "--problem", "Megacity", *QUICK).out
    assert ".." not in out
