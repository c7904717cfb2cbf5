"""What a strategy's file says, in words."""

from fractions import Fraction

from bidprofile.arithmetic.rounding import rounded_text, spelled
from bidprofile.designed.reading import Contents, LogNormal, Request, Within


def _short(number: Fraction, direction: str) -> str:
    """Rounded inwards, if it is long."""
    return spelled(number) if len(spelled(number)) < 12 else rounded_text(number, 8, direction)


def targets(request: Request, scale: Fraction | None = None) -> str:
    """Those for which the robustness holds. With a scale they are in the prediction's own unit."""
    ends = zip((("from", "up"), ("up to", "down")), (request.smallest, request.largest), strict=True)
    words = " ".join(f"{word} {_short(end * (scale or 1), way)}" for (word, way), end in ends if end)
    unit = " times the prediction" * (request.has_prediction and scale is None)
    return f"any target {words}{unit}" if words else "any target"


def objective(request: Request) -> str:
    errors, of = request.errors, "target/prediction" if request.has_prediction else "the target"
    if isinstance(errors, Within):
        return f"worst ratio for {of} from {spelled(errors.low)} to {spelled(errors.high)}"
    if isinstance(errors, LogNormal):
        return f"mean ratio for {of} log-normal, with median {spelled(errors.median)} and σ = {spelled(errors.sigma)}"
    return f"mean ratio over {len(errors.pairs):,} distinct value{'s' * (len(errors.pairs) > 1)} of {of}"


def claim(contents: Contents) -> str:
    request = contents.request
    own = f"this {request.problem} strategy has robustness {spelled(request.robustness)} for {targets(request)}"
    others = f"that of any strategy so robust is at least {spelled(contents.at_least)}"
    return f"{own}; its {objective(request)} is at most {spelled(contents.achieved)}, and {others}"
