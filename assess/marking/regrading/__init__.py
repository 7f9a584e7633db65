"""Moves a question in an assignment to a corrected version, and marks its scripts again."""
