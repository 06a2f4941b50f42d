"""Algorithms whose members learn from peers, groups or a shared memory."""
