"""The editor's forms: what they show of a question file, and the changes that they make to it. None needs Django."""
