id: demo-why-flanges
title: The shape of a steel beam
topic: Sections
statement: An I-section and a solid square bar are made of the same steel, and have the same area.
parts:
  why:
    ask: Explain why the I-section is the better beam, and give one way in which it is worse.
    model_answer: |
      Bending stress grows with distance from the neutral axis, so steel near that axis does little work. The I-section
      puts most of its area in the flanges, far from the axis. That gives it a much larger $I = \int y^2 \, dA$, so it is
      stiffer and stronger in bending.

      But it is an open section of thin plates. It twists easily, and may buckle sideways or locally.
    rubric:
      stress: Says that bending stress is greatest far from the neutral axis
      second-moment: {for: Says that area far from the axis gives a larger $I$ or $Z$, marks: 2}
      worse: Gives a weakness, such as twisting, buckling or bending about the minor axis
