id: series-circuit
title: A series circuit
parameters:
  R: 30 ohm
  L: 0.25 H
  C: 100 uF
  omega: 200 rad/s
  supply: {is: 'polar(100 V, 30 deg)', unit: V}
  load: (3 + 4j) ohm
statement: >-
  A resistor of {R}, an inductor of {L} and a capacitor of {C} are in series with a load of {load}.
  The supply is {supply} at {omega}.
working:
  Z:
    is: R + load + j omega L + 2 / (j omega C)
    mistakes:
      capacitor-sign:
        is: R + load + j omega L + 2 j / (omega C)
        credit: 50%
        comment: The reactance of a capacitor is negative.
  current: supply / Z
  power: abs(current)^2 real(Z)
  poles: {is: '[(-1 + 2j) omega, (-1 - 2j) omega]'}
  facts:
    is: '[if(imag(Z) < 0, "leads", "lags"), "absorbs"]'
    mistakes:
      lossless: {is: '[if(imag(Z) < 0, "leads", "lags")]', credit: 50%, comment: A resistor always absorbs power.}
parts:
  Z: {ask: Find the impedance., unit: ohm, marks: 4}
  current: {ask: Find the current., unit: A, marks: 4}
  power: {ask: Find the power., unit: W, marks: 2}
  poles: {ask: Find the poles., kind: set, unit: 1/s, marks: 2}
  facts:
    ask: Which are true?
    kind: tick-all
    marks: 2
    choices: {leads: The current leads, lags: The current lags, absorbs: 'It absorbs power, $P > 0$', resonant: It is at resonance}
