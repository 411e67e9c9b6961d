"""From blocks to what the templates lay out: plain values and escaped markup."""

from typing import Any

View = dict[str, Any]
"""What one template receives."""
