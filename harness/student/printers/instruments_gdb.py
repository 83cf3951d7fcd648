"""How gdb shows the instruments. `assay debug` loads this; elsewhere: source THIS_FILE."""

from typing import Callable, Iterator, Optional, Tuple, Union

import gdb

# Item::blank and Item::moved_from.
SPECIAL_ITEMS = {-(2**31): "Item(never stored)", 1 - 2**31: "Item(moved away)"}


def item_text(item: gdb.Value) -> str:
    label = int(item["label_"])
    return SPECIAL_ITEMS.get(label, f"Item({label})")


TEXTS: "dict[str, Callable[[gdb.Value], str]]" = {
    "assay::Item": item_text,
    "assay::Key": lambda key: f"Key({int(key['label_'])}, hash {int(key['hash_'])})",
    "assay::OrderedKey": lambda key: f"OrderedKey({int(key['label_'])})",
    "assay::Random": lambda _: "Random",
    "assay::Visits": lambda _: "Visits",
}


class TextPrinter:
    def __init__(self, value: gdb.Value, text_of: Callable[[gdb.Value], str]) -> None:
        self.value = value
        self.text_of = text_of

    def to_string(self) -> str:
        return self.text_of(self.value)


class CellsPrinter:
    """Shows each value with its index. Unlike `print cells[i]`, that counts no access."""

    def __init__(self, cells: gdb.Value) -> None:
        self.cells = cells

    def to_string(self) -> str:
        return f"{int(self.cells['size_'])} cells"

    def children(self) -> Iterator[Tuple[str, gdb.Value]]:
        for index in range(int(self.cells["size_"])):
            yield f"[{index}]", self.cells["first_"][index]["value"]


def printer_for(value: gdb.Value) -> Optional[Union[TextPrinter, CellsPrinter]]:
    name = value.type.strip_typedefs().unqualified().tag or ""
    if name in TEXTS:
        return TextPrinter(value, TEXTS[name])
    if name.startswith("assay::Cells<") and name.endswith(">"):
        return CellsPrinter(value)
    return None


gdb.pretty_printers.append(printer_for)
