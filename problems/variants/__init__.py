"""A question with its numbers chosen, and which numbers may be chosen."""
