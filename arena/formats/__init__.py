"""Results as text and pictures. Sheets and documents say what to show, and a module for each format says how."""
