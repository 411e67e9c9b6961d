"""The validated project, frozen. Units: mm, mm², kN, kN·m, N/mm² and degrees.

x points right and y up. N > 0 is compression, Mx > 0 compresses the top, My > 0 the right.
"""
