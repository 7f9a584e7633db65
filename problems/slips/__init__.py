"""The slips and standard mistakes that any working is open to, with nothing for its author to write."""
