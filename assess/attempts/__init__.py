"""Assignments, and the work that students do on them."""
