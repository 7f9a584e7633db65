"""Where lecturers write, test, publish and correct questions."""
