"""A run of the ledger as one web page that needs no network and no script."""

from __future__ import annotations

import base64
import platform
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from importlib.metadata import version
from importlib.resources import files

from latex2mathml.converter import convert

import bidprofile
from bidprofile.claims import findings
from bidprofile.claims.findings import ERRATUM, STATUSES
from bidprofile.claims.record import Record
from bidprofile.plots.gallery import GALLERY, draw, render
from bidprofile.report.graph import anchor, css_class, graph
from bidprofile.report.text import about_coq, asides, links_of, totals, weak_supports
from bidprofile.report.verdict import verdict
from bidprofile.tables.table import table

_MEANINGS = (
    "holds on its whole domain, by an exact normal form, by intervals, or by Coq in this run",
    "held on random examples, which is no proof",
    "an error in the text, with a checked correction, and a witness if it has one",
    "no machine has checked it in this run",
    "false, with a witness",
    "neither proved nor refuted",
    "a remark on something that is no error",
)
_TABLES = {
    "Bidding": (["rho(s)", "chi(s)", "G(s, 0)"], "0.1:1:0.1"),
    "Linear search": (["rho_ls(s)", "chi_ls(s)", "K(s)"], "0.1:0.5:0.2,s_K,0.7:1.1:0.2,s_star"),
}
_LIBRARIES = ("python-flint", "sympy", "mpmath", "hypothesis", "numpy", "matplotlib")


def _badge(status: str, text: str = "") -> str:
    return f'<span class="badge {css_class(status)}">{escape(text or status)}</span>'


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The cells are HTML already."""
    body = "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
    return f'<div class="scroll"><table><tr>{"".join(f"<th>{cell}</th>" for cell in header)}</tr>{body}</table></div>'


def _latex(text: str, is_ours: bool) -> str:
    """Text with formulas between dollar signs. A user's is never typeset, since it could carry markup."""
    parts = (convert(part) if index % 2 else escape(part) for index, part in enumerate(text.split("$")))
    return f'<div class="scroll">{"".join(parts)}</div>' * is_ours + f"<code>{escape(text)}</code>"


def _claim(record: Record, key: str, anchored: bool = True) -> str:
    line, finding = record.lines[key], record.lines[key].finding
    status, evidence = findings.headline(finding), findings.details(finding)
    if finding.status == ERRATUM and line.slip:
        status += f": {line.slip.severity}"
        evidence = [finding.witness or finding.evidence]  # the refuted claim is typeset below
    name = f' id="{anchor(key)}"' * anchored
    parts = [f'<div class="claim {css_class(finding.status)}"{name}>']
    parts.append(f"<p>{_badge(finding.status, status)} <code>{escape(key)}</code></p>")
    formulas = line.formulas
    if line.slip or not formulas:
        parts.append(f"<p>{escape(line.source + ': ') * (not anchored)}{escape(line.says)}</p>")
    if line.slip and (line.slip.original or line.slip.replacement):
        quotes = [_latex(text, line.is_the_papers) for text in (line.slip.original, line.slip.replacement)]
        parts.append(f'<div class="beside"><div>The text has{quotes[0]}</div><div>Put instead{quotes[1]}</div></div>')
    if formulas:
        typeset = [f"<span>{words} {convert(latex)}</span> " for words, latex in formulas]
        parts.append(f'<div class="scroll">{typeset[0]}</div>')
        parts.append(f'<div class="aside scroll">{"".join(typeset[1:])}</div>' * (len(typeset) > 1))
    parts += [f'<p class="aside">{escape(text)}</p>' for text in (*asides(line), *evidence)]
    for words, keys in links_of(line):
        links = ", ".join(f'<a href="#{anchor(used)}">{escape(used)}</a>' for used in keys)
        parts.append(f'<p class="aside">{words} {links}</p>')
    return "".join([*parts, "</div>"])


def _counts(record: Record, keys: list[str]) -> str:
    counts = Counter(record.lines[key].finding.status for key in keys)
    return " ".join(_badge(status, f"{counts[status]} {status}") for status in STATUSES if counts[status])


def _summary(record: Record) -> Iterator[list[str]]:
    for source, keys in record.by_source().items():
        weak = weak_supports(record, keys)
        yield [f'<a href="#s{anchor(source)}">{escape(source)}</a>', _counts(record, keys), escape(weak)]


def _statements(record: Record) -> Iterator[str]:
    for source, keys in record.by_source().items():
        heading = record.headings.get(source)
        yield f'<h3 id="s{anchor(source)}">{escape(source)}{escape(f": {heading.title}") if heading else ""}</h3>'
        if heading and heading.latex:
            yield f'<div class="scroll">{convert(heading.latex)}</div>'
        claims = "".join(_claim(record, key) for key in keys)
        yield f"<details open><summary>{_counts(record, keys)}</summary>{claims}</details>"
    if supporting := [key for key in record.lines if key not in record.chosen]:
        yield "<h3>What these rest on</h3>" + "".join(_claim(record, key) for key in supporting)


def _figures() -> Iterator[str]:
    for name, (caption, *_) in GALLERY.items():
        data = base64.b64encode(render(draw(name), "svg")).decode()
        image = f'<img alt="{caption}" src="data:image/svg+xml;base64,{data}">'
        yield f"<figure>{image}<figcaption>{caption}</figcaption></figure>"


def _tables() -> Iterator[str]:
    yield "<p>Every digit is correctly rounded.</p>"
    for title, (formulas, grid) in _TABLES.items():
        rows = table(formulas, {"s": grid}, digits=20)
        yield f"<h3>{title}</h3>" + _table(rows.header, rows)


def page(record: Record, command: str) -> str:
    """`command` is the one that gives this page again."""
    versions = [("bidprofile", bidprofile.__version__), ("Python", platform.python_version())]
    versions += [(name, version(name)) for name in _LIBRARIES]
    key = "".join(f"<li>{_badge(s)} {meaning}</li>" for s, meaning in zip(STATUSES, _MEANINGS, strict=True))
    errata = [k for keys in record.by_source().values() for k in record.with_status(ERRATUM, keys)]
    sections = {
        "Summary": [_table(["Statement", "Claims", "The written proof rests on"], _summary(record)), f"<ul>{key}</ul>"],
        "Errata": [_claim(record, k, anchored=False) for k in errata],
        "Dependencies": [
            "<p>A square is a claim. An arrow leads from a statement to one that it uses, "
            "in the colour of the weakest claim that it leads to.</p>",
            graph(record),
        ],
        "Figures": _figures(),
        "Tables": _tables(),
        "Statements": _statements(record),
        "Reproduce": [f"<p><code>{escape(command)}</code></p>", _table(["Software", "Version"], versions)],
    }
    title = "Optimal Learning-Augmented Algorithm for Online Bidding: a machine's reading"
    subject = "An independent check of the paper by Lee, Lee, Lee, Shin and Yun, arXiv 2605.07349."
    if record.titles:
        title, subject = "; ".join(record.titles), "Claims, as checked by bidprofile."
        del sections["Figures"], sections["Tables"]
    if not errata:
        del sections["Errata"]
    outcome = "passed" if record.passed else "checked nothing" if record.checked_nothing else "failed"
    skipped = f" Slow, and not run: {escape(', '.join(record.skipped))}." * bool(record.skipped)
    return "\n".join(
        [
            '<!doctype html><html lang="en"><head><meta charset="utf-8">',
            f'<meta name="viewport" content="width=device-width, initial-scale=1"><title>{escape(title)}</title>',
            f"<style>{(files('bidprofile.report') / 'style.css').read_text('utf-8')}</style></head><body>",
            f"<h1>{escape(title)}</h1><p>{subject}</p>",
            *(f"<p>{escape(line)}</p>" for line in verdict(record)),
            f"<p><strong>The run {outcome}.</strong> {totals(record)}.{skipped}</p>",
            f"<p>{escape(about_coq(record).replace('`', ''))}</p>" * bool(record.formal),
            "<nav>" + " ".join(f'<a href="#{title.lower()}">{title}</a>' for title in sections) + "</nav>",
            *(f'<h2 id="{title.lower()}">{title}</h2>\n' + "\n".join(parts) for title, parts in sections.items()),
            "</body></html>\n",
        ]
    )
