"""The examiner's report on an assignment, feedback sheets, and the gradebook."""
