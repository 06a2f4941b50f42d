"""Each command's result, as a Report."""
