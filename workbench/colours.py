"""The one set of colours, light and dark, that the window and the plots are drawn in."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Colours:
    window: str
    page: str
    """Also of cards and fields."""
    pane: str
    """Also of a row of totals."""
    line: str
    border: str
    """Of a control."""
    text: str
    muted: str
    accent: str
    on_accent: str
    selection: str
    second: str
    """A chart's second series. The first has the accent."""
    third: str
    good: str
    warning: str
    warning_fill: str
    error: str
    error_fill: str
    orange: str = "#E69F00"
    """This and the next two are for a chart with more kinds than three, and read on both pages. They are from Okabe
    and Ito's palette, which stays apart with any common colour blindness."""
    green: str = "#009E73"
    purple: str = "#CC79A7"


LIGHT = Colours(
    window="#F4F5F7",
    page="#FFFFFF",
    pane="#F8F9FB",
    line="#E1E4E9",
    border="#C4CAD3",
    text="#1A1F27",
    muted="#5B6472",
    accent="#1560BD",
    on_accent="#FFFFFF",
    selection="#E6EFFB",
    second="#8DB6EA",
    third="#8A93A1",
    good="#1B7A43",
    warning="#9A5B00",
    warning_fill="#FFF4DC",
    error="#C0281F",
    error_fill="#FDECEA",
)
DARK = Colours(
    window="#16181D",
    page="#1F2229",
    pane="#252932",
    line="#31363F",
    border="#4A515D",
    text="#E9ECF1",
    muted="#A2AAB7",
    accent="#6FB0FF",
    on_accent="#0C1A2B",
    selection="#22344D",
    second="#3D6CA6",
    third="#7C8594",
    good="#5CC98A",
    warning="#F0B44C",
    warning_fill="#3A2F18",
    error="#FF8A80",
    error_fill="#3B2324",
)
