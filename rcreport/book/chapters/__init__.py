"""What the book says, as blocks. `contents` puts the chapters in order."""
