"""One gettext catalogue for the engine, the window and the reports."""

import csv
import gettext
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache

from workbench.paths import RESOURCES
from workbench.words import words

LANGUAGES = {"en": "English", "th": "ไทย", "zh-TW": "繁體中文"}

_language: ContextVar[str] = ContextVar("language", default="en")


@cache
def _catalogue(code: str) -> gettext.NullTranslations:
    if code == "en":  # The texts are written in it.
        return gettext.NullTranslations()
    return gettext.translation("workbench", RESOURCES / "translations", [code.replace("-", "_")], fallback=True)


def current_language() -> str:
    return _language.get()


def use_language(code: str) -> None:
    """From now on, in this thread and in the tasks that it starts."""
    _language.set(code)


@contextmanager
def language(code: str) -> Iterator[None]:
    """Translate into this language for the length of the block, in this thread only."""
    token = _language.set(code)
    try:
        yield
    finally:
        _language.reset(token)


def nearest_language(locales: list[str]) -> str:
    """Ours for the first of a system's languages, such as `zh-Hant-TW`, that we have."""
    for parts in (locale.replace("_", "-").split("-") for locale in locales):
        if parts[0] == "zh" and "Hans" not in parts and {"Hant", "TW", "HK", "MO"} & set(parts):
            return "zh-TW"
        if parts[0] in LANGUAGES:
            return parts[0]
    return "en"


def _(message: str) -> str:
    return _translated(_language.get(), message)


@lru_cache(maxsize=8192)
def _translated(code: str, message: str) -> str:
    # gettext answers an empty message with the catalogue's header.
    return words(_catalogue(code).gettext(message), message) if message else ""


@cache
def in_every_language(message: str) -> tuple[str, ...]:
    """What a user may have typed for it. A study must give the same result whatever the language in use."""
    translated = [_catalogue(code).gettext(message) for code in LANGUAGES if message]
    return tuple(dict.fromkeys([message, *translated, *_former_wordings().get(message, ())]))


@cache
def _former_wordings() -> dict[str, list[str]]:
    """What earlier releases called a thing. Users' files still hold those names, choices and headings."""
    with (RESOURCES / "former-wordings.csv").open(encoding="utf-8", newline="") as file:
        return {row["message"]: row["wordings"].split("|") for row in csv.DictReader(file)}


def ngettext(singular: str, plural: str, count: int) -> str:
    return words(_catalogue(_language.get()).ngettext(singular, plural, count), singular if count == 1 else plural)


def N_(message: str) -> str:
    """Mark a declaration's text for extraction. It is translated where it is shown."""
    return message
