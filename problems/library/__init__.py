"""The functions that a question file may call."""
