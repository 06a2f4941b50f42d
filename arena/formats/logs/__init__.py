"""The log of A. Dik's test stand: reading it and writing it."""
