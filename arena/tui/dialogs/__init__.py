"""What opens on top of a tab."""
