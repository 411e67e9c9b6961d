"""What the analyses found: frozen numbers in the model's units, with no language and no plots."""
