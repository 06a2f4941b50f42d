"""Documents as LaTeX, to be included in a paper."""

import re
from itertools import groupby

from arena.formats.document import Cell, Column, Document, Heading, Paragraph, Sheet
from arena.formats.heat import heat_colours
from arena.formats.latex_text import SCRIPT_DEFINITION, SCRIPT_MACRO, escape

# In this order, as under LuaLaTeX adjustbox loads xcolor without the option.
_PREAMBLE = r"% Needs \usepackage[table]{xcolor} and then \usepackage{booktabs,adjustbox}."
_SCIENTIFIC = re.compile(r"(-?\d(?:\.\d+)?)e([-+]\d+)")


def to_latex(document: Document) -> str:
    """The tables and the text, for `\\input`. Pictures are left out."""
    blocks = []
    for part in document.parts:
        if isinstance(part, Sheet):
            blocks.append(_sheet(part))
        elif isinstance(part, Heading):
            blocks.append(rf"\subsection*{{{escape(part.text)}}}")
        elif isinstance(part, Paragraph):
            blocks.append(escape(part.text))
    definitions = [SCRIPT_DEFINITION] if any(SCRIPT_MACRO in block for block in blocks) else []
    return "\n\n".join([_PREAMBLE, *definitions, *blocks]) + "\n"


def _sheet(sheet: Sheet) -> str:
    width = len(sheet.columns)
    body = []
    for index, row in enumerate(sheet.rows):
        if index in sheet.dividers:
            body += [r"\midrule", rf"\multicolumn{{{width}}}{{l}}{{\emph{{{escape(sheet.dividers[index])}}}}} \\"]
        body.append(_row([_cell(cell) for cell in row]))
    caption = escape(" ".join([f"{sheet.title.rstrip('.')}." if sheet.title else "", *sheet.notes]).strip())
    lines = [
        r"\begin{table}[htbp]",
        r"\centering",
        *([rf"\caption{{{caption}}}"] if caption else []),
        r"\begin{adjustbox}{max width=\linewidth, max totalheight=0.8\textheight}",
        rf"\begin{{tabular}}{{{''.join('r' if column.numeric else 'l' for column in sheet.columns)}}}",
        r"\toprule",
        *([_groups(list(sheet.columns))] if any(column.group for column in sheet.columns) else []),
        _row([escape(column.heading) for column in sheet.columns]),
        r"\midrule",
        *body,
        r"\bottomrule",
        r"\end{tabular}",
        r"\end{adjustbox}",
        r"\end{table}",
    ]
    return "\n".join(lines)


def _groups(columns: list[Column]) -> str:
    spans = groupby(column.group for column in columns)
    return _row([rf"\multicolumn{{{len(list(members))}}}{{c}}{{{escape(group)}}}" for group, members in spans])


def _cell(cell: Cell) -> str:
    text = escape(cell.text)
    if cell.number is not None and (found := _SCIENTIFIC.fullmatch(cell.text)):
        text = rf"{found[1]}$\times$10\textsuperscript{{{int(found[2])}}}"
    if cell.strong and text:
        text = rf"\textbf{{{text}}}"
    if cell.heat is None:
        return text
    background, colour = (code[1:].upper() for code in heat_colours(cell.heat))
    return rf"\cellcolor[HTML]{{{background}}}\textcolor[HTML]{{{colour}}}{{{text}}}"


def _row(cells: list[str]) -> str:
    return " & ".join(cells) + r" \\"
