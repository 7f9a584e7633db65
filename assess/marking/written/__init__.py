"""Marking written answers against a rubric: by staff, by a second marker, or in practice by the student."""
