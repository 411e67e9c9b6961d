"""``rcreport design``."""

from pathlib import Path

from rcreport.cli.command import command, folder_argument
from rcreport.cli.console import Console


@command("cli.help.design")
@folder_argument
def design(console: Console, folder: Path) -> int:
    raise NotImplementedError
