"""The examiner's report on a cohort's marked scripts: figures, item analysis, prose and charts. No Django."""
