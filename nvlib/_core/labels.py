"""Pairing pandas data by label, as pandas itself would, without importing pandas."""

from collections.abc import Mapping
from typing import Any

from .checks import InputError, warn


class Order:
    """An order of products or days. The first labelled value sets it, and later ones follow."""

    def __init__(self, labels: Any = None) -> None:
        self.labels = labels

    def __call__(self, name: str, value: Any) -> Any:
        """Return a Series, or a one-column table, in this order. Anything else stays as it is."""
        return (
            self.rows(name, value) if hasattr(value, "iloc") and value.size == len(value) else value
        )

    def rows(self, name: str, table: Any) -> Any:
        """Return a table with its rows in this order."""
        return table.iloc[self.places(name, table.index)] if hasattr(table, "iloc") else table

    def columns(self, name: str, table: Any) -> Any:
        """Return a table with its columns in this order, or a list of rows with each in it."""
        if hasattr(table, "columns"):
            return table.iloc[:, self.places(name, table.columns)]
        if isinstance(table, list | tuple):
            return [self(name, row) for row in table]
        return self(name, table)

    def entries(self, name: str, value: Any) -> list[Any]:
        """Return the things in a list, a dict or a Series, or a table's columns."""
        if not hasattr(value, "__len__"):
            raise InputError(f"{name} must be a list, with one entry for each.")
        if hasattr(value, "columns"):
            return [column for _, column in self.columns(name, value).items()]
        if isinstance(value, Mapping):
            import pandas as pd

            value = pd.Series(list(value.values()), list(value), dtype=object)
        return list(self(name, value))

    def places(self, name: str, labels: Any) -> Any:
        """Return the index that puts something with these labels in this order."""
        if self.labels is None:
            self.labels = labels
        if labels is None or len(labels) != len(self.labels) or labels.equals(self.labels):
            return slice(None)
        if labels.is_unique and self.labels.is_unique and labels.isin(self.labels).all():
            return labels.get_indexer(self.labels)
        if not _only_numbered(labels) and not _only_numbered(self.labels):
            warn(
                f"The labels of {name} do not match the others one for one, so it is paired by "
                "position. Give them the same labels, or pass .to_numpy() if position is meant."
            )
        return slice(None)


def _only_numbered(labels: Any) -> bool:
    return list(labels) == list(range(len(labels)))
