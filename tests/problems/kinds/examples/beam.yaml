id: beam-in-symbols
title: A beam in symbols
symbols:
  R_A: N
  P: N
  L: {unit: m, range: [1, 1.2]}
  x: {unit: m, range: [0, 1]}
statement: A simple span $L$ carries $P$ at a third of its length from A.
working:
  balance:
    is: R_A L = 2 P L / 3
    mistakes:
      wrong-arm: {is: R_A L = P L / 3, credit: 50%, comment: The lever arm is measured from the other end.}
  reaction: solve(balance, R_A)
  M:
    is: reaction x - P <x - L/3>
    mistakes:
      load-left-out: {is: reaction x, comment: The load acts on the second stretch.}
  forces: '[reaction, P - reaction]'
  both: '[reaction, P - reaction]'
  mode:
    is: sin(pi x / L)
    mistakes:
      second-mode: {is: sin(2 pi x / L), comment: That is the second mode.}
  quotient: integrate(diff(mode, x)^2, x, 0, L) / integrate(mode^2, x, 0, L)
parts:
  balance: {ask: Take moments about B., marks: 2, in_terms_of: [R_A, P, L]}
  reaction: {ask: Find the reaction at A., in_terms_of: [P, L]}
  M: {ask: Find the sagging moment., kind: pieces, marks: 4, in_terms_of: [P, L, x]}
  forces: {ask: Give both reactions in order., kind: vector, marks: 2, in_terms_of: [P, L]}
  both: {ask: Give them in any order., kind: set, marks: 2, in_terms_of: [P, L]}
  mode: {ask: Give its first buckling mode., kind: shape, marks: 2, in_terms_of: [L, x]}
  quotient: {ask: Find the square of its wave number., in_terms_of: [L]}
