"""Results as text and pictures. Documents say what to show, and a module for each format says how."""
