# What release 0.1.0 drew this question's variants from. Never change it.
id: support-settlement
parameters:
  L1: {from: 10 m, to: 20 m, step: 1 m, paper: 15 m}
  L2: {from: 14 m, to: 32 m, step: 1 m, paper: 20 m}
  EI: {one_of: [4e6 kN m^2, 5e6 kN m^2, 6e6 kN m^2, 8e6 kN m^2, 1e7 kN m^2, 1.2e7 kN m^2, 1.5e7 kN m^2, 2e7 kN m^2], paper: 1e7 kN m^2}
  delta: {one_of: [5 mm, 6 mm, 8 mm, 10 mm, 12 mm, 15 mm, 20 mm], paper: 10 mm}
  W: {one_of: [10 kN, 15 kN, 20 kN, 25 kN, 30 kN, 40 kN, 50 kN], paper: 10 kN}
constraints: [1.15 L1 < L2 < 1.85 L1]
working:
  L: {is: L1 + L2, unit: m}
  F: {is: 3 EI L delta / (L1^2 L2^2), unit: kN}
  RB: {is: -F, mistakes: {pull-for-push: F}}
  RA: {is: abs(RB) L2 / L, mistakes: {reactions-swapped: abs(RB) L1 / L}}
  RC: {is: abs(RB) L1 / L, also: [abs(RB) - RA, RA L1 / L2], mistakes: {reactions-swapped: abs(RB) L2 / L}}
  MB: {is: abs(RB) L1 L2 / L, also: [abs(RA) L1, abs(RC) L2], mistakes: {sagging-hogging: -abs(MB)}}
  v_mid: delta / 2 + abs(MB) L2^2 / (16 EI)
  share_A: {is: L2 / L, mistakes: {wrong-span-ratio: L1 / L}}
  MB_A: {is: -abs(MB) share_A, mistakes: {sagging-hogging: abs(MB_A)}}
  share_C: {is: L1 / L, mistakes: {wrong-span-ratio: L2 / L}}
  MB_C: {is: -abs(MB) share_C, mistakes: {sagging-hogging: abs(MB_C)}}
  worst: {is: 'max(abs(MB), abs(MB_A) + abs(MB_C))', mistakes: {one-support-only: 'max(abs(MB_A), abs(MB_C))'}}
  M_design: 2 worst
  flexibility: {is: v_mid / abs(RB), unit: mm/kN}
  v_reciprocal: {is: W flexibility / 2, mistakes: {stiffness-not-scaled: W flexibility}}
mistakes:
  reactions-swapped: {together: true}
parts:
  RA: {unit: kN, words: {positive: up, negative: down}}
  RB: {unit: kN, words: {positive: up, negative: down}}
  RC: {unit: kN, words: {positive: up, negative: down}}
  MB: {unit: kN m, words: {positive: sagging, negative: hogging}}
  v_mid: {unit: mm, words: {positive: down, negative: up}}
  MB_A: {unit: kN m, words: {positive: sagging, negative: hogging}}
  MB_C: {unit: kN m, words: {positive: sagging, negative: hogging}}
  M_design: {unit: kN m, sign: either, words: {positive: sagging, negative: hogging}}
  v_reciprocal: {unit: mm, words: {positive: down, negative: up}}
