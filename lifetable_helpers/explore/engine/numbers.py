"""Numbers as the explorers write them."""

from ...display.text import plain, tick_text

# A count below a billion is written in full. From a thousand trillion, names are less use than powers of ten.
NAMES = {1e9: "billion", 1e12: "trillion"}
RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def signed(r: float) -> str:
    """A growth rate as text, with a true minus sign."""
    return plain(r, 4).replace("-", "−")


def whole_count(number: float) -> str:
    """A number of individuals as text, without fractions of one.

    >>> whole_count(0.2), whole_count(1234567.8), whole_count(1.106e10), whole_count(2.5e18)
    ('fewer than 1', '1,234,568', '11.1 billion', '2.5 × 10¹⁸')
    """
    if 0 < number < 0.5:
        return "fewer than 1"
    if round(number) < min(NAMES):
        return f"{number:,.0f}"
    rounded = float(f"{number:.3g}")
    for size, name in NAMES.items():
        if rounded < 1000 * size:
            return f"{rounded / size:g} {name}"
    return _with_power(f"{number:.3g}")


def tick(value: float, _: object = None) -> str:
    """A number on an axis: in full if there is room, or else as a power of ten.

    >>> tick(20000), tick(1e12), tick(1e-9)
    ('20,000', '10¹²', '10⁻⁹')
    """
    return _with_power(tick_text(value)).removeprefix("1 × ")


def _with_power(text: str) -> str:
    """Rewrite Python's 2.5e+18 as a textbook would."""
    figures, _, power = text.partition("e")
    return f"{figures} × 10{str(int(power)).translate(RAISED)}" if power else text
