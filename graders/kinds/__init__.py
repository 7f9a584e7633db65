"""Kinds of answer, one to a file."""
