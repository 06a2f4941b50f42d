"""Algorithms whose members search on their own, by short steps."""
