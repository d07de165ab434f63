"""Split a typed or pasted column into its cells."""

import re
from itertools import chain, repeat

from .calculator import calculate

DASHES = ("-", "–", "—", "−")  # a table's mark for a cell with no value
# An empty cell, a dash, or what a spreadsheet or Python shows where it has no number.
NO_VALUE = re.compile(r"|[-–—−]|#\S+|err:\d+|n/?a|nan|none|-?inf", re.IGNORECASE)
# Words, such as "lx", "log10(nx)" or "% alive". A number among them could be a value that was mistyped.
HEADING = re.compile(r"(?!.*(?:[.,\s]\d|\b\d))(?:[%#] ?)?[^\W\d].*")
FUNCTION = r"(?:\w+\.)?(?:ln|lg|log(?:10|₁₀|2)?|exp|sqrt)"
WANTS_MORE = re.compile(rf"(?:[-+*/^=×÷·−–√≈]|(?<![a-z])(?:x|{FUNCTION}|about|of|plus|minus|times))$", re.IGNORECASE)
CARRIES_ON = re.compile(
    rf"[*/^=×÷·%≈]|[-+−–]$|0\d\d(?!\d)|(?!{FUNCTION}(?![a-z])|e\^|about$|(?:na|nan|none|inf)$)[a-z]", re.IGNORECASE
)


def split_column(text: str) -> list[str]:
    """The text of each cell. A sum stays whole, and a heading is left out.

    >>> split_column("qx 0,55 1 - 0.7 25 / 63")
    ['0,55', '1 - 0.7', '25 / 63']
    """
    text = _unwrapped(text)
    if re.search(r"[\n\r\t;]", text):
        cells = [cell.strip(" ,") for cell in re.split(r"[ ;]*(?:\r\n|[\n\r\t])|;", text)]
        cells = [part for cell in cells for part in (_by_spaces(cell) if calculate(cell).fault else []) or [cell]]
    else:
        cells = _by_spaces(text)
    heading = len(cells) > 1 and re.fullmatch(r"[^\W\d][\w ]*:?", cells[0]) and calculate(cells[0]).value is None
    return cells[1:] if heading else cells


def _unwrapped(text: str) -> str:
    """Without a name in front, or brackets around the whole."""
    text = re.sub(r"^(?:[^\W\d]\w* *[=:]\s*)?(?:(?:np\.array|array|c)(?=\())?", "", text.strip().strip("\"“”'‘’"))
    for _ in range(2):  # np.array([...]) has two pairs
        if text[:1] + text[-1:] in ("[]", "{}") or re.fullmatch(r"\((?:[^()]|\([^()]*\))*\)", text):
            text = text[1:-1].strip()
    return text


def _by_spaces(text: str) -> list[str]:
    text = re.sub(r"(?<=\d)[\u00a0\u202f\u2009](?=\d{3}(?![\d.,]\d{3}|\d))", "\u200b", text)  # these mark thousands
    pieces = text.split()
    while pieces and pieces[-1] in DASHES:
        pieces.pop()
    cells: list[str] = []
    for piece in pieces:
        last = cells[-1] if cells else ","
        is_open = last.count("(") > last.count(")")
        if is_open or (not last.endswith(",") and (WANTS_MORE.search(last) or CARRIES_ON.match(piece))):
            cells[-1] += f" {piece}"
        else:
            cells.append(piece)
    cells = [cell.rstrip(", ").replace("\u200b", "") for cell in cells if cell != ","]
    return [part for cell in cells for part in _by_commas(cell, alone=len(cells) == 1)]


def _by_commas(cell: str, alone: bool) -> list[str]:
    """Commas part cells unless they can belong to one number. Alone, 500,200,100 is likelier three than one."""
    if "," not in cell:
        return [cell]
    listed = alone and re.fullmatch(r"[1-9]\d*(,[1-9]\d*){2,}|[\d,]+,\d+\.\d*", cell) and ",00" not in cell
    return [part.strip() for part in cell.split(",")] if listed or calculate(cell).fault else [cell]


def spread(text: str, rows: list[str], first: int) -> list[str]:
    r"""Share out what was pasted or typed into box number `first` of a column whose boxes are named `rows`.

    Gives the texts for the boxes from there down, which may stop short of the last. Gives none if the text is one value
    or sum, or if it is not certain which box each value belongs in.

    >>> spread("age\tqx\n1\t0.4\n2\t1\n3\t#DIV/0!\n", ["age 0", "age 1", "age 2"], 1)
    ['0.4', '1']
    """
    text = re.sub(r"\r\n?", "\n", text).rstrip()
    if text.endswith(("]", "])")):  # Python breaks a long list's lines anywhere
        text = " ".join(text.split())
    room, one_line = len(rows) - first, "\n" not in text
    alone = [] if one_line and _has_value(text) else _fitted(_alone(text, room), room)
    labelled = [_beside_labels(text, rows[start:]) for start in range(len(rows))]
    headed_by_labels = one_line and text.lower().split()[:1] == rows[0].lower().split()[:1]  # as in "age lx 0 1"
    labels_as_units = any(labelled) and re.search(r"[^\W\d]{2}", " ".join(alone))  # as in "seed 0.1 plant 0.7"
    if not alone or headed_by_labels or labels_as_units:
        return _fitted(labelled[first], room)
    # 0 1 1 3 may be four values, or two with their ages. It is taken for four only if there are four boxes to fill.
    return alone if not any(labelled) or (one_line and len(alone) == room) else []


def _alone(text: str, room: int) -> list[str]:
    """The cells of text that holds one column or one row, without its heading. An empty cell keeps its place."""
    if "\n" in text:
        cells = [line.strip().rstrip(",;") for line in text.split("\n")]
    elif "\t" in text:
        cells = [cell.strip(" ,;") for cell in text.split("\t")]
    elif ";" in text:
        cells = [cell.strip() for cell in _unwrapped(text).split(";")]
    else:
        cells = _by_spaces(_unwrapped(text))
    if cells and (_is_heading(cells[0]) or (not cells[0] and len(cells) > room and _has_value(cells[-1]))):
        return cells[1:]
    return cells


def _beside_labels(text: str, rows: list[str]) -> list[str]:
    """The values in text that gives each of these rows' labels in turn, and then its value. Otherwise none."""
    in_lines = "\n" in text
    value = r"([^\t\n]*)(?:\n\s*|$)" if in_lines else r"(\S+(?: %)?)(?:\s+|$)"
    labels = chain(map(_label, rows), repeat(r"\S+"))  # a table may go on below the last box
    pairs = (re.compile(rf"{label}(?: *[\t;] *|[,:]? +|$){value}", re.IGNORECASE) for label in labels)
    pair, rest, values = next(pairs), text.lstrip(), []
    while rest and not pair.match(rest):
        heading, *after = rest.split("\n" if in_lines else None, 1)
        if not _is_heading(heading.strip("(")):
            return []
        rest = "".join(after).lstrip()
    while match := pair.match(rest):
        values.append(match[1].strip(" ,;"))
        pair, rest = next(pairs), rest[match.end() :]
    return values if not rest and min(len(values), len(rows)) > 1 else []


def _label(row: str) -> str:
    """A pattern for a row's name, such as "age 5–9", with or without its opening words and with any dash."""
    words = [re.sub(r"\\-|–", "[-–]", re.escape(word)) for word in row.split()]
    endings = [" ".join(words[start:]) for start in range(len(words))]
    return rf"(?:{'|'.join(endings)})(?:\.0+|\+)?"


def _fitted(cells: list[str], room: int) -> list[str]:
    """The cells, if each suits a box and has one. A table may go on to a row of zeros, or of errors made by them."""
    cells = list(cells)
    while len(cells) > room and (NO_VALUE.fullmatch(cells[-1]) or calculate(cells[-1]).value == 0):
        cells.pop()
    suits = all(NO_VALUE.fullmatch(cell) or _has_value(cell) for cell in cells)
    return cells if suits and 1 < len(cells) <= room else []


def _has_value(cell: str) -> bool:
    return "\t" not in cell and calculate(cell).value is not None  # the calculator would join 1 and 600 across a tab


def _is_heading(cell: str) -> bool:
    return bool(HEADING.fullmatch(cell)) and not NO_VALUE.fullmatch(cell) and not _has_value(cell)
