"""What a lecturer sets: practice sheets and exams, their questions, their timing and extensions."""
