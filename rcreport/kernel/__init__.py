"""The compiled core: arrays in, arrays and status codes out. Units are N and mm, angles radians.

Coordinates are measured from the point about which moments are taken. A strain plane is
ε = e + φx·y + φy·x, and its forces are (N, Mx, My) = ∫σ·(1, y, x) dA, all compression-positive.
"""
