"""Turns submissions into marks: automatic marking, scoring, overrides, queries, paper exams and regrading."""
