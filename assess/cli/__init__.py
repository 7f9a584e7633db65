"""The commands that need no database, one to a file."""
