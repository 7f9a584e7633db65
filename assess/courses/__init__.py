"""Courses, who belongs to them, and the rules of access."""
