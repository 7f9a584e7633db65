"""Exam day under load: `python -m benchmarks.load`."""
