"""Rerunning the studies of the papers on AA, ASBO, SSABA and IAOA, and judging their claims."""
