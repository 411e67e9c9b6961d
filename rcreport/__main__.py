"""``python -m rcreport``."""

from rcreport.cli import main

if __name__ == "__main__":
    main()
