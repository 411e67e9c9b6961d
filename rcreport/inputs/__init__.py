"""From the files of a project folder to the frozen model."""

from rcreport.inputs.project import load_project
from rcreport.inputs.schema import json_schema

__all__ = ["json_schema", "load_project"]
