"""Help one step at a time, derived from the working: the steps that lead to a part, each asked or shown."""
