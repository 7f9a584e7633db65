"""What students have been given and have written: attempts, scripts, saved answers and submissions."""
