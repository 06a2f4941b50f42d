"""Test problems, their transforms, and the suites that group them."""
