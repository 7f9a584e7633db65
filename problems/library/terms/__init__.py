"""Formulas as plain sums of terms, which marking works with in place of SymPy's expressions."""
