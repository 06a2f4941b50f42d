#!/usr/bin/env python3
"""The same as `arena score`."""

from environment import run_command

if __name__ == "__main__":
    run_command("score")
