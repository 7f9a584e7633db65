"""Question files, their working and their variants."""
