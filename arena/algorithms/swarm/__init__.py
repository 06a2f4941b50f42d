"""Algorithms whose members move towards leaders, or towards their own and the swarm's best points."""
