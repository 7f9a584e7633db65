"""Written working: read each line, check its sums, find the one where an error enters, and give method marks.

`page` reads the lines. `checking` traces each number and checks each sum. `locating` finds the errors, by `repairs` and
from their `origins`. `explaining` says what they are, `judging` gives statuses, and `method_marks` gives marks.
"""

from graders.marking.lines.text import LONGEST_LINE, MOST_LINES, TooMuchWorking, split_lines

__all__ = ["LONGEST_LINE", "MOST_LINES", "TooMuchWorking", "split_lines"]
