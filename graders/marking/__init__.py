"""Mark a script against a worked solution. Start at `rules.mark_part`."""
