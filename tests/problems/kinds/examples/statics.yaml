id: bracket
title: A bracket and a frame
parameters:
  F: '[3, -4, 12] kN'
  a: 2 m
  centre: 50 MPa
  radius: 100 MPa
statement: >-
  A force {F} acts at the point ({a}, 1 m, 0). Mohr's circle has its centre at {centre} and a radius of {radius}.
working:
  r: '[a, 1 m, 0]'
  M:
    is: cross(r, F)
    mistakes:
      force-first: {is: 'cross(F, r)', credit: 50%, comment: The position comes first in a moment.}
  size: norm(M)
  about_z: dot(M, [0, 0, 1])
  direction: unit_vector(F)
  stresses:
    is: '[centre + radius, centre - radius]'
    mistakes:
      diameter: {is: '[centre + 2 radius, centre - 2 radius]', comment: The diameter has been used for the radius.}
  greatest: entry(stresses, 1)
  mode:
    is: '[1, (1 + sqrt(5)) / 2]'
    mistakes:
      second-mode: {is: '[1, (1 - sqrt(5)) / 2]', comment: That is the second mode.}
  ratio: entry(mode, 2) / entry(mode, 1)
parts:
  M: {ask: Find its moment about the origin., unit: kN m, marks: 3}
  size: {ask: Find the size of that moment., unit: kN m, marks: 2}
  about_z: {ask: Find its part about z., unit: kN m}
  direction: {ask: Find the direction of the force., kind: vector}
  stresses: {ask: Find the principal stresses., kind: set, unit: MPa, marks: 4}
  greatest: {ask: Find the greater., unit: MPa}
  mode: {ask: Find the first mode of a frame of two equal storeys., kind: shape, marks: 2}
  ratio: {ask: Find the ratio of its sways.}
