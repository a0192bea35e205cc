"""What a method asks of a study before it is signed, though its results do not depend on it."""

from typing import NamedTuple


class Requirement(NamedTuple):
    text: str
    """What is lacking, or else that nothing is."""
    is_met: bool
    page: str = ""
    field: str = ""
    """The input to fill in. Without one, the page is where it is settled."""
