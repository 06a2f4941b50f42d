"""Algorithms that breed: they recombine and mutate the points of a selected pool."""
