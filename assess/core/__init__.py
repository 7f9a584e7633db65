"""What every app stands on: errors, background tasks, rate limits, write-once records and spreadsheets."""
