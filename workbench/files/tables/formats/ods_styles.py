"""An OpenDocument spreadsheet's styles: which sheets are hidden, and the number formats as Excel would write them."""

from collections import defaultdict

from workbench.files.tables.formats.number_formats import NumberFormat, number_format

_NUMBER_STYLES = ("number-style", "percentage-style", "currency-style", "text-style")
_MOST_ANCESTORS = 20


class OdsStyles:
    """Filled from the tags of styles.xml and content.xml."""

    def __init__(self) -> None:
        self.hidden: set[str] = set()
        self._styles: dict[str, dict[str, str]] = {}
        self._codes: dict[str, str] = defaultdict(str)
        self._conditions: dict[str, list[tuple[str, str]]] = defaultdict(list)
        self._formats: dict[str, NumberFormat] = {}
        self._name = self._number_style = ""
        self._in_text = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "style":
            self._name = attributes.get("style:name", "")
            self._styles[self._name] = attributes
        elif tag == "table-properties" and attributes.get("table:display") == "false":
            self.hidden.add(self._name)
        elif tag in _NUMBER_STYLES:
            self._name, self._number_style = attributes.get("style:name", ""), tag
            self._codes[self._name], self._conditions[self._name] = "", []
        elif not self._number_style:
            return
        elif tag in ("number", "scientific-number", "fraction", "text-content"):
            self._codes[self._name] += "@" if tag == "text-content" else "0"
        elif tag == "text":
            self._in_text = True
        elif tag == "map":
            condition = attributes.get("style:condition", "").removeprefix("value()").replace("!=", "<>")
            self._conditions[self._name].append((condition, attributes.get("style:apply-style-name", "")))

    def text(self, piece: str) -> None:
        if self._in_text:
            quoted = '"' + piece.replace('"', "") + '"'
            is_percentage = self._number_style == "percentage-style"
            self._codes[self._name] += quoted.replace("%", '"%"') if is_percentage else quoted

    def end(self, tag: str) -> None:
        self._in_text = False
        if tag in _NUMBER_STYLES:
            self._number_style = ""

    def format(self, cell_style: str) -> NumberFormat:
        if cell_style not in self._formats:
            name = self._data_style(cell_style)
            sections = [f"[{condition}]{self._codes[other]}" for condition, other in self._conditions[name]]
            self._formats[cell_style] = number_format(0, ";".join([*sections, self._codes[name]]))
        return self._formats[cell_style]

    def _data_style(self, name: str) -> str:
        for _ancestor in range(_MOST_ANCESTORS):
            style = self._styles.get(name, {})
            if "style:data-style-name" in style:
                return style["style:data-style-name"]
            name = style.get("style:parent-style-name", "")
        return ""
