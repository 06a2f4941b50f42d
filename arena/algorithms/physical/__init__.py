"""Algorithms whose members move under forces, fields, rotations or formulas."""
