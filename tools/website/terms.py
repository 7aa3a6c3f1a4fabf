"""The standard terms, and the lesson that teaches each one, so that search can put it first."""

import re

from nvlib._workspace.course import ROOT

# What other books call a term of the glossary, or a thing that needs no entry in it.
_ALSO = {
    "01": "newsvendor, newsvendor model, newsvendor problem, newsboy, newsboy problem, "
    "single-period model, critical fractile, overage cost, underage cost, salvage value, "
    "shortage penalty, optimal order quantity, cost of understocking, cost of overstocking, "
    "Cu, Co, normal distribution",
    "02": "cycle service level, type 1 service, type 2 service, empirical distribution",
    "05": "budget constraint, capacity constraint, multi-product newsvendor",
    "08": "quantity discount, all-units discount, incremental discount, minimum order quantity",
    "09": "perishable inventory, FIFO, LIFO",
    "13": "standard normal loss function, expected lost sales, decision table, Poisson",
    "14": "double marginalization, buyback contract, supply chain coordination",
    "15": "Littlewood's rule, revenue management, yield management",
    "16": "risk aversion, value at risk, price-setting newsvendor",
    "17": "(s, S)",
}
_ROW = re.compile(r"^\| (?P<terms>[^|]+) \|.*\| \[(?P<lesson>\d\d)\]\([^|]*\|$", re.MULTILINE)


def taught_in(lesson: str) -> list[str]:
    """The terms whose first lesson in the glossary has this number, and their other names."""
    glossary = (ROOT / "notebooks" / "glossary.md").read_text(encoding="utf-8")
    rows = [row["terms"] for row in _ROW.finditer(glossary) if row["lesson"] == lesson]
    listed = ", ".join([*rows, _ALSO.get(lesson, "")])
    return [term for term in re.split(r", (?![^(]*\))", listed) if term]


def index_entries(term: str) -> str:
    """Sphinx ranks a main entry of the index above every other match."""
    spellings = dict.fromkeys([term, re.sub("[-–]", " ", term), term.replace("–", "-")])
    return "".join(f"```{{index}} ! single: {one}\n```\n" for one in spellings)


def best_place(term: str, texts: list[str]) -> int:
    """The text that has the term in bold or in a heading, or else the first that has it at all."""
    word = re.escape(term)
    for pattern in (rf"\*\*{word}", rf"^##.*{word}", word):
        for place, text in enumerate(texts):
            if re.search(pattern, text, re.IGNORECASE | re.MULTILINE):
                return place
    return 0
