"""A user's own objective: its parameters, its constraints, and what it returns."""
