"""Published values beside ours. ``python -m tests.verification`` writes docs/verification.md.

Every section here is read from TOML, as a user's would be. The data files hold numbers printed in:

- biaxial-square.csv: 松原勝己「矩形RC断面の二軸曲げ耐力の算出」, figures 2.5-7 to 2.5-10
- mn-slab.csv and mn-iterates.csv: 松原勝己・朴永軍「矩形RC断面のM-N相互作用図の作成」,
  tables 2.2-3 to 2.2-5 and 4.2.7
"""
