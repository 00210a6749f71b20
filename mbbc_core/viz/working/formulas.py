"""How each criterion is written out, with symbols and with a table's counts. _{j} is a subscript."""

import math

from mbbc_core.learn.score.criteria import BDeu, Criterion
from mbbc_core.viz.replay.wording import number

_SMALLEST_POWER = 6  # of ten, from which a factor is written as a power


def count_text(count: float) -> str:
    """Weighted rows give fractional counts."""
    return f"{count:,.0f}" if count == round(count) else f"{count:,.2f}"


class Formula:
    """A product is written as its factors, whose logarithms are the terms; a sum as its terms."""

    title = "The score"
    symbols = ""
    score_name = "score"
    is_product = False

    def __init__(self, criterion: Criterion) -> None:
        self.criterion = criterion

    def cell(self, count: float, r: int) -> str:
        return f"f({count_text(count)})"

    def total(self, count: float, r: int) -> str:
        return f"−h({count_text(count)})"

    def penalty(self, q: float, r: int) -> str:
        return "Penalty"

    def constants(self, q: float, r: int) -> str:
        """The values that this table gives to the formula's own symbols."""
        return ""

    def meaning(self, gain: float) -> str:
        return ""


class _Bayesian(Formula):
    score_name = "ln g"
    is_product = True

    def meaning(self, gain: float) -> str:
        if abs(gain) < 1e-8:
            return "The two explain these rows equally well."
        factor, which = _exponential(abs(gain)), "after" if gain > 0 else "before"
        return f"So g, the probability of this column’s values, is {factor} times greater {which} the change."


class _K2(_Bayesian):
    title = "Eq. 3"
    symbols = "g = ∏_{j} (r − 1)! / (N_{j} + r − 1)! · ∏_{k} N_{jk}!"

    def cell(self, count: float, r: int) -> str:
        return f"{count_text(count)}!"

    def total(self, count: float, r: int) -> str:
        return f"{r - 1:,}!/{count_text(count + r - 1)}!"


class _BDeu(_Bayesian):
    title = "BDeu"
    symbols = (
        "g = ∏_{j} Γ(a) / Γ(N_{j} + a) · ∏_{k} Γ(N_{jk} + b) / Γ(b), where a is the equivalent sample size "
        "over the number of possible combinations, and b = a / r"
    )

    def cell(self, count: float, r: int) -> str:
        return f"Γ({count_text(count)}+b)/Γ(b)"

    def total(self, count: float, r: int) -> str:
        return f"Γ(a)/Γ({count_text(count)}+a)"

    def constants(self, q: float, r: int) -> str:
        assert isinstance(self.criterion, BDeu)
        a = self.criterion.sample_size / q
        return f"a = {a:.4g}, b = {a / r:.4g}"


class _Likelihood(Formula):
    title = "Log-likelihood"
    symbols = "score = ∑_{j} (−N_{j} ln N_{j} + ∑_{k} N_{jk} ln N_{jk})"

    def cell(self, count: float, r: int) -> str:
        return f"{count_text(count)} ln {count_text(count)}" if count else "0"

    def total(self, count: float, r: int) -> str:
        return f"−{self.cell(count, r)}"

    def meaning(self, gain: float) -> str:
        rows = self.criterion.total
        return f"Over {count_text(rows)} rows, that is {number(gain / rows)} nats a row."


class _BIC(_Likelihood):
    title = "MDL/BIC"
    symbols = f"{_Likelihood.symbols} − ½ ln(rows) × the table’s free probabilities"

    def penalty(self, q: float, r: int) -> str:
        return f"Penalty: ½ ln {count_text(self.criterion.total)} × {q * (r - 1):,.12g} free probabilities"

    def meaning(self, gain: float) -> str:
        return "A parent gains only if the better fit outweighs the penalty for a larger table."


class _G2(_Likelihood):
    title = "G² test"
    symbols = f"{_Likelihood.symbols} − half of each parent’s critical value of χ²"

    def penalty(self, q: float, r: int) -> str:
        return "Penalty: half of the parents’ critical values"

    def meaning(self, gain: float) -> str:
        return "G² is twice the rise in fit, so a parent gains exactly when G² passes its critical value."


class _Unwritten(Formula):
    symbols = "This criterion has no written formula here: f is its term for a count, and h for a total"


_FORMULAS = {"k2": _K2, "bdeu": _BDeu, "likelihood": _Likelihood, "bic": _BIC, "g2": _G2}


def formula_of(criterion: Criterion) -> Formula:
    return _FORMULAS.get(criterion.name, _Unwritten)(criterion)


def _exponential(power: float) -> str:
    """e to the ``power``, which may be far past the largest float."""
    tens = power / math.log(10)
    if tens >= _SMALLEST_POWER:
        return f"about 10^{{{round(tens):,}}}"
    factor = math.exp(power)
    return f"{factor:,.{0 if factor >= 100 else 2 if factor >= 1.1 else 4}f}"
