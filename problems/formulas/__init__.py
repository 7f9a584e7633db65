"""An author's formulas: read, checked for dimensions, compiled, and shown."""
