"""The staff's side of an assignment: progress, scripts, overrides, queries and paper exams."""
