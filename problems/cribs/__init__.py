"""A question file, drafted from a lecturer's crib: the statement, a blank line, and working as a student writes it.

`layout` and `clauses` cut the crib up, and `sides` has the line reader parse its sums. `tracing` goes down the page:
`origins` says which of the `sources` each number may come from, and `matching` keeps the `readings` whose units and
value are right. `doubts` chooses among them, or asks. `ranges`, `wording`, `asks` and `mistakes` then
fill in what `writing` prints.
"""

from problems.cribs.drafting import Drafted, draft_question

__all__ = ["Drafted", "draft_question"]
