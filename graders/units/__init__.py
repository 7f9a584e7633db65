"""Dimensions, the table of units, and how a number with its unit is written."""
