"""The kernel in the model's terms: sections and laws in, states out, in mm, kN, kN·m and degrees."""
