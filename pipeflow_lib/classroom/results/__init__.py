"""The one calculation of a student's mark. Feedback, the export and the report all read it."""

from .items import Item, Key, record_in, verdict_in
from .marks import Mark, Result, Results, Standing

__all__ = ["Item", "Key", "Mark", "Result", "Results", "Standing", "record_in", "verdict_in"]
