"""What a site gives away about a lecturer's table, read from the very pieces that would be written."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from textwrap import fill, indent

from mbbc_core.data.variables import sort_labels
from mbbc_core.messages import count_of, quote
from mbbc_core.site.site_table import Pieces, SiteTable
from mbbc_core.viz.glossary.terms import like_terms
from mbbc_core.viz.graph.drawing import Json

_WIDTH = 100


@dataclass
class Disclosure:
    """``crossed`` holds the columns of each table of counts, and ``lone`` of those with a count of one."""

    table: SiteTable
    labels: dict[str, set[str]] = field(default_factory=dict)
    crossed: set[frozenset[str]] = field(default_factory=set)
    lone: set[frozenset[str]] = field(default_factory=set)

    @classmethod
    def of(cls, table: SiteTable, pieces: Pieces) -> "Disclosure":
        found = cls(table, {str(name): set() for name in table.data.frame})
        found.labels[table.data.target].update(table.cases.target.labels)
        for name, piece in pieces.items():
            if name.startswith(f"{table.key}/replay-"):
                found._read_replay(piece)
            elif name.startswith(f"{table.key}/workings-"):
                found._read_sheets(sheet for sheet in piece.values() if "tables" in sheet)
        return found

    def _read_replay(self, replay: Json) -> None:
        names, counts = replay["names"], replay["counts"]
        for node, labels in counts["labels"].items():
            self.labels[names[node]].update(labels.values())
        for node, family in counts["families"].items():
            for table in family["tables"]:
                is_lone = any(1 in row[len(table["parents"]) :] for row in table["rows"])
                self._add([names[one] for one in (node, *table["parents"])], is_lone)

    def _read_sheets(self, sheets: Iterable[Json]) -> None:
        for sheet in sheets:
            self.labels[sheet["node"]].update(sheet["states"])
            for table in sheet["tables"]:
                for row in table["rows"]:
                    for parent, label in zip(table["parents"], row["given"], strict=True):
                        self.labels[parent].add(label)
                is_lone = any("1" in row["counts"] for row in table["rows"])
                self._add([sheet["node"], *table["parents"]], is_lone)

    def _add(self, columns: Sequence[str], is_lone: bool) -> None:
        self.crossed.add(frozenset(columns))
        if is_lone:
            self.lone.add(frozenset(columns))

    def plain_words(self) -> list[str]:
        """Return those of the public words that the glossary must leave alone."""
        return like_terms([self.table.title, *self.labels, *set().union(*self.labels.values())])

    def text(self) -> str:
        title, n_rows = quote(self.table.title), count_of(len(self.table.cases), "row")
        columns = [_column_lines(name, labels) for name, labels in self.labels.items()]
        cautions = [indent(fill(note, _WIDTH), "  ") for note in self.table.cautions]
        return "\n".join(
            [
                f"Anyone who can open the site can read this much of {title}:",
                "",
                f"Its name, that it has {n_rows}, and these columns and labels or ranges:",
                *columns,
                "",
                fill(self._counts(), _WIDTH),
                "",
                "The networks and their scores, and the accuracies, ROC curves and confusion matrices.",
                *(["", "These warnings:", *cautions] if cautions else []),
                "",
                "The file, the order of its rows, and the labels of columns left out are not written.",
            ]
        )

    def _counts(self) -> str:
        widest = max(map(len, self.crossed))
        sentences = [
            f"{count_of(len(self.crossed), 'table')} of counts, which say how many rows have each "
            f"combination of labels in up to {count_of(widest, 'column')}."
        ]
        if self.lone:
            sentences.append(
                f"A count of 1 gives away that much of a single row, and occurs in {len(self.lone):,} of "
                f"them, across up to {count_of(max(map(len, self.lone)), 'column')}."
            )
        if widest == len(self.labels):
            sentences.append("The widest table has every column, so whole rows can be read from it.")
        else:
            sentences.append("Tables that overlap can be pieced together to learn more.")
        return " ".join(sentences)


def _column_lines(name: str, labels: Iterable[str]) -> str:
    """No label is broken over two lines."""
    lines = [f"  {quote(name)}:"]
    for label in map(quote, sort_labels(labels)):
        if len(lines[-1]) + len(label) > _WIDTH:
            lines.append("     ")
        lines[-1] += f" {label},"
    return "\n".join(lines).rstrip(",:")
