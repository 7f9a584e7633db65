"""Read an answer, compare it, mark a script, diagnose, write the comment."""
