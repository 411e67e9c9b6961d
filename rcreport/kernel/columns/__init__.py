"""The equilibrium path of a pin-ended column.

A deflection w = (wy, wx) is the lever arm that the axial force gains about x and about y. Under the load
factor λ a section carries λ·(N, M1 + N·w), and its curvature is φ = −w''. The methods differ only in how
they integrate that last, linear, relation: they share the section's iteration and the search for the peak.
"""
