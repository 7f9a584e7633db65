"""The students' pages: practice with its hints and feedback, exam papers and returned scripts."""
