"""Moment-curvature: the nonlinear section under curvature control, and the average section."""
