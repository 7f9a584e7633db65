id: demo-strut-estimate
title: An estimate of a buckling load
topic: Stability
parameters:
  EI: {from: 100 kN m^2, to: 400 kN m^2, step: 10 kN m^2, paper: 200 kN m^2}
  L: {from: 3 m, to: 6 m, step: 0.25 m, paper: 4 m}
statement: >
  A strut of length $L$ = {L} has $EI$ = {EI}, and is pinned at both ends. Take its buckled shape to be the parabola
  $v = a x (L - x)$.
working:
  P:
    is: 12 EI / L^2
    called: the estimate
    say: The strain energy, $2 EI a^2 L$, equals the work done by the load, $P a^2 L^3/6$.
parts:
  P: {ask: Estimate the buckling load by Rayleigh's method., unit: kN, marks: 3}
  why:
    ask: Is the estimate above or below the true buckling load? Explain why.
    model_answer: >
      It is above. The parabola is not the buckling mode. To hold the strut in that shape would need extra restraint,
      and restraint can only make a strut stiffer. So the estimate is an upper bound on $\pi^2 EI/L^2$.
    rubric:
      above:
        for: Says that the estimate is too high
        report: did not say that the estimate is too high
      not-the-mode:
        for: Says that the parabola is not the buckling mode
        report: did not say that the parabola differs from the mode
      restraint:
        for: Says that a wrong shape acts as extra restraint
        marks: 2
        report: did not explain that a wrong shape acts as a restraint
      imperfections:
        for: Blames imperfections or yielding
        marks: -1
        report: blamed imperfections or yielding
