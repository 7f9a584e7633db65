# A working question to type over. Lines that begin with # are notes to yourself.
id: cantilever
title: A cantilever with a load at its tip
topic: Beams

# Each student gets their own values. "paper" is the value in the original paper.
parameters:
  L: {from: 1.5 m, to: 4 m, step: 0.25 m, paper: 3 m}
  P: {from: 5 kN, to: 40 kN, step: 1 kN, paper: 12 kN}

# {L} prints a value. Mathematics goes between dollar signs.
statement: |
  A cantilever of length $L$ = {L} carries a load $P$ = {P} at its tip.

# The solution, a step at a time, with the mistakes that people make.
working:
  M:
    is: P L
    say: Take moments about the root.
    mistakes:
      half-the-arm:
        is: P L / 2
        credit: 25%
        comment: The load is at the tip, so its lever arm is the whole length.
        report: took half the length as the lever arm

# Each part is answered by the step of the same name.
parts:
  M: {ask: Find the size of the bending moment at the root., unit: kN m, marks: 2}
