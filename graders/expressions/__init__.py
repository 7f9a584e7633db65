"""The tree that a formula becomes: its functions, its value, its dimension and how it is printed."""
