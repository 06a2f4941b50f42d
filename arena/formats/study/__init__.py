"""The report of a paper's study: a module for each part of it."""
