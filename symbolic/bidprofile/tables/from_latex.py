"""The tables in a LaTeX source: its tabulars, and the coordinates of its pgfplots."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from bidprofile.errors import BadInput
from bidprofile.expressions.parser import parse_with
from bidprofile.expressions.printing import to_text
from bidprofile.tables.blocks import Block
from bidprofile.tables.formats import NOT_CERTIFIED

_GROUP = r"\{((?:[^{}]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\})*)\}"
_COMMENT = re.compile(r"(?<!\\)%.*")
_START = re.compile(
    r"\\begin\{(tabular[*xy]?|longtable|array|tblr)\}"
    r"|\bcoordinates\s*\{|\\addplot\+?\s*(?:\[[^]]*\])?\s*table\s*(?:\[[^]]*\])?\s*\{"
)
_PREAMBLE = re.compile(rf"\s*(?:\[[^]]*\]\s*)?{_GROUP}")
_ROW_END = re.compile(r"\\\\\*?(?:\[[^]]*\])?|\\tabularnewline")
_RULES = re.compile(
    r"\\(?:toprule|midrule|bottomrule|hline|hdashline|addlinespace|endhead|endfirsthead|endfoot|endlastfoot)(?:\[[^]]*\])?"
    rf"|\\(?:cmidrule(?:\([^)]*\))?|cline|rowcolor|cellcolor|color|caption|label|h?phantom|noalign|specialrule(?:\{{[^{{}}]*\}}){{2}})\s*(?:\[[^]]*\])?{_GROUP}"
    r"|\\(?:bfseries|itshape|boldmath|bf|it|small|footnotesize|scriptsize)(?![A-Za-z])"
)
_SPAN = re.compile(rf"\\multicolumn\s*\{{([0-9]{{1,3}})\}}\s*{_GROUP}\s*{_GROUP}")
_ROWS_SPANNED = re.compile(rf"\\multirow\s*(?:\[[^]]*\])?\{{([0-9]{{1,6}})\}}\s*(?:\*|\{{[^{{}}]*\}})\s*{_GROUP}")
_DECORATION = re.compile(
    r"\\(?:textbf|textit|emph|mathbf|mathrm(?=\{[-0-9.]+\})|boldsymbol|bm|underline|num|texttt|makecell|thead"
    rf"|textcolor\{{[^{{}}]*\}}){_GROUP}"
)
_NUMBER = re.compile(r"([-+]?[0-9]*[.,]?[0-9]+)(?:[eE]([-+]?[0-9]+)|(?:\\times|\\cdot)10\^\{?([-+]?[0-9]+)\}?)?")
_NOT_IN_A_NUMBER = re.compile(r"\\[,;!()]|[\s$~]|\{(?=[,.-]\})|(?<=\{[,.-])\}")
_POINT = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)")


def is_latex(text: str) -> bool:
    return ("\\" in text and _START.search(text) is not None) or bool(re.search(r"\bcoordinates\s*\{", text[:2000]))


def _plain(cell: str) -> str:
    """A number as it would be typed, a formula in the expression language, or else the cell as it is."""
    while (bare := _DECORATION.sub(r"\1", cell).strip()) != cell or re.fullmatch(_GROUP, cell):
        cell = bare[1:-1] if re.fullmatch(_GROUP, bare) else bare
    if number := _NUMBER.fullmatch(_NOT_IN_A_NUMBER.sub("", cell).replace("−", "-").replace("--", "-")):
        return number[1] + (f"e{exponent}" if (exponent := number[2] or number[3]) else "")
    cell = cell.removesuffix(NOT_CERTIFIED)
    with suppress(BadInput):
        return to_text(parse_with(cell, {}, free=True, calculus=True))
    if re.fullmatch(r"\$?\\[vcl]?dots\$?", cell):
        return "…"
    return "-" if re.fullmatch(r"\$?-{1,3}\$?", cell) else cell


def _cells(row: str) -> Iterator[str]:
    for cell in re.split(r"(?<!\\)&", row):
        span = _SPAN.search(cell)
        yield span[3] if span else cell
        # A formula over several columns is the heading of each.
        yield from [span[3] * ("(" in span[3])] * (int(span[1]) - 1) if span else ()


def _tabular(block: Block, body: str, line: int) -> None:
    repeats: dict[int, tuple[str, int]] = {}
    for row in _ROW_END.split(body):
        text = _RULES.sub(lambda rule: "\n" * rule[0].count("\n"), row)
        cells = list(_cells(text))
        for index, cell in enumerate(cells):
            if spanned := _ROWS_SPANNED.search(cell):
                repeats[index] = spanned[2], int(spanned[1])
            if repeats.get(index, ("", 0))[1] and (spanned or not cell.strip()):
                cells[index], repeats[index] = repeats[index][0], (repeats[index][0], repeats[index][1] - 1)
        block.add(line + text[: len(text) - len(text.lstrip())].count("\n"), list(map(_plain, cells)))
        line += row.count("\n")


def _coordinates(block: Block, body: str, line: int) -> None:
    if rest := _POINT.sub("", body).strip():
        raise BadInput(f"{block.name} has {rest.split()[0]!r} among its points")
    position = 0
    for point in _POINT.finditer(body):
        line, position = line + body.count("\n", position, point.start()), point.start()
        block.add(line, [_plain(cell) for cell in point[1].split(",")])


def latex_blocks(source: str) -> Iterator[Block]:
    text = _COMMENT.sub("", re.sub(r"\r\n?", "\n", source))
    for start in _START.finditer(text):
        line = text.count("\n", 0, start.start()) + 1
        block = Block(f"the {'table' if start[1] else 'plot'} at line {line}", has_header=bool(start[1]))
        if start[1]:
            position = start.end()
            for _ in range(1 + (start[1] in ("tabular*", "tabularx", "tabulary"))):
                position = preamble.end() if (preamble := _PREAMBLE.match(text, position)) else position
            if (end := text.find(rf"\end{{{start[1]}}}", position)) < 0:
                raise BadInput(f"{block.name} has no end")
            if re.search(r"@\{[.,]\}", text[start.end() : position]):
                raise BadInput(f"{block.name} splits its numbers at the decimal point; give each a single cell")
            _tabular(block, text[position:end], text.count("\n", 0, position) + 1)
        elif not (group := re.compile(_GROUP).match(text, start.end() - 1)):
            raise BadInput(f"{block.name} has no end")
        elif start[0].startswith("coordinates"):
            _coordinates(block, group[1], text.count("\n", 0, start.end()) + 1)
        else:
            for number, rows in enumerate(group[1].split("\n"), text.count("\n", 0, start.end()) + 1):
                for row in rows.split("\\\\"):
                    block.add(number, re.split(r"[\s,]+", row.strip()))
        yield block
