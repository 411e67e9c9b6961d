"""``results/`` as text made to be committed: writing it, replacing it safely, and comparing two of them."""
