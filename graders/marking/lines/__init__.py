"""Written working: read each line, check its sums, find the one where an error enters, and give method marks.

`text` and `links` read; `statements` traces each number and checks each sum; `locating` finds errors by repair;
`explaining` says what they are; `judging` gives statuses, and `method_marks` marks.
"""

from graders.marking.lines.text import LONGEST_LINE, MOST_LINES, TooMuchWorking, split_lines

__all__ = ["LONGEST_LINE", "MOST_LINES", "TooMuchWorking", "split_lines"]
