"""The Rating tab."""
