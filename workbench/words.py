"""Text that remembers what it was made from, so that a warning is the same one in any language and wording."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

_NO_FIGURES: Mapping[str, object] = {}


class Words(str):
    """What `i18n._` gives. Filling it in with `format` keeps the figures beside the text."""

    __slots__ = ("figures", "template")
    template: str
    """The English, with its placeholders."""
    figures: Mapping[str, object]

    def format(self, *unnamed: object, **figures: object) -> Words:
        return words(str.format(self, *unnamed, **figures), self.template, figures)


filled = str.format
"""A text filled in as a plain string, which is quicker and smaller. It is for labels, and never for a warning."""


class Mention(str):
    """What a message says that is not one of its figures: a name that the user chose, a row's number or a clause."""

    __slots__ = ("original",)
    original: object

    def __init__(self, original: object) -> None:
        self.original = original


class Listed(str):
    """Texts joined into one, which keeps them."""

    __slots__ = ("parts", "separator")
    parts: tuple[str, ...]
    separator: str


def words(text: str, template: str, figures: Mapping[str, object] = _NO_FIGURES) -> Words:
    made = Words(text)
    made.template, made.figures = template, figures
    return made


def join_words(separator: str, parts: Iterable[str]) -> Listed:
    """As `str.join`, less the empty parts. Use it, and not an f-string, to put a warning together."""
    kept = tuple(filter(None, parts))
    made = Listed(separator.join(kept))
    made.parts, made.separator = kept, separator
    return made


def capitalised(text: str) -> str:
    """The text with a capital first letter. Unlike `str.capitalize`, it leaves the other letters as they are."""
    return text[:1].upper() + text[1:]


def in_english(said: object) -> object:
    """The same words in English. Anything else is returned as it is."""
    if isinstance(said, Mention):
        return in_english(said.original)
    if isinstance(said, Listed):
        return str(in_english(said.separator)).join(str(in_english(part)) for part in said.parts)
    if isinstance(said, Words):
        return filled_in_english(said.template, said.figures) if said.figures else said.template
    return said


def filled_in_english(template: str, figures: Mapping[str, object]) -> str:
    return template.format(**{name: in_english(figure) for name, figure in figures.items()})


def figures_of(message: str) -> dict[str, str]:
    """The figures in a message, by name and whatever its language. Neither its wording nor a `Mention` is one."""
    if isinstance(message, Listed):
        return {name: text for part in message.parts for name, text in figures_of(part).items()}
    if isinstance(message, Words):
        return {name: _figure(each) for name, each in message.figures.items() if not isinstance(each, Mention)}
    return {} if isinstance(message, Mention) else {"text": message}


def _figure(value: object) -> str:
    if isinstance(value, Listed):
        return "; ".join(sorted(_figure(part) for part in value.parts if not isinstance(part, Mention)))
    if isinstance(value, Words):
        return "; ".join(text for _name, text in sorted(figures_of(value).items())) or value.template
    # The last digits of a sum depend on the order of its rows.
    return f"{value:.6g}" if isinstance(value, float) else str(value)
