"""The ledger's dependency graph as SVG: a row for each statement, a square for each claim."""

from __future__ import annotations

from html import escape
from urllib.parse import quote

from bidprofile.claims.record import Record

_ROW, _CELL, _ARCS, _LABELS, _PER_LINE = 22, 13, 150, 125, 22


def anchor(key: str) -> str:
    return "c-" + quote(key, safe="").replace("%", "-")


def css_class(status: str) -> str:
    return status.replace(" ", "-")


def graph(record: Record) -> str:
    entries, shapes, heights, y = record.lines, [], {}, 0
    for source, keys in record.by_source().items():
        heights[source] = y + _ROW // 2
        shapes.append(f'<text x="{_ARCS + 10}" y="{heights[source] + 4}">{escape(source[:18])}</text>')
        for index, key in enumerate(keys):
            line, column = divmod(index, _PER_LINE)
            status = record.lines[key].finding.status
            place = f'x="{_ARCS + _LABELS + column * _CELL}" y="{y + 5 + line * _CELL}"'
            square = f'<rect class="{css_class(status)}" {place} width="11" height="11"/>'
            shapes.append(f'<a href="#{anchor(key)}"><title>{escape(key)}: {status}</title>{square}</a>')
        y += _ROW + (len(keys) - 1) // _PER_LINE * _CELL
    below: dict[tuple[str, str], set[str]] = {}
    for key in record.chosen:
        for used in entries[key].uses:
            if entries[used].source in heights and entries[used].source != entries[key].source:
                statuses = below.setdefault((entries[key].source, entries[used].source), set())
                statuses.update(record.lines[k].finding.status for k in record.closure([used]))
    for (user, used), statuses in below.items():
        weakest = next(
            s for s in ("refuted", "undecided", "not checked", "tested", "proved", "erratum", "note") if s in statuses
        )
        start, end = heights[user] - 3, heights[used] + 3
        reach = _ARCS - min(190, 14 + abs(end - start) * 0.45)
        path = f"M{_ARCS + 4} {start} C{reach:.0f} {start} {reach:.0f} {end} {_ARCS} {end} m-6 -3 l6 3 l-6 3"
        shapes.append(
            f'<path class="{css_class(weakest)}" d="{path}"><title>{escape(f"{user} uses {used}")}</title></path>'
        )
    width = _ARCS + _LABELS + _PER_LINE * _CELL
    return f'<svg class="graph" aria-label="dependency graph" viewBox="0 0 {width} {y}">{"".join(shapes)}</svg>'
