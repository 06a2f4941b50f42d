"""Yardsticks to hold the others against."""
