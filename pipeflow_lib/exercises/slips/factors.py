"""Finding the factor by which one input must be out for a result to come to a given value."""

import math
from collections.abc import Callable

_LEAP = 10  # a step by more than this factor may have passed over a turning point


def _is_worse(new: float, old: float, target: float) -> bool:
    """Whether `new` is further from `target` than `old`, on the same side."""
    return target < old < new or new < old < target


def _secant(result: Callable[[float], float | None], target: float, start: float, first: float) -> float | None:
    """Steps are taken on logarithms while signs allow, so a power law is solved at once.

    A step that gives no result, or leaps to a worse one, is halved.
    """
    k0, y0, k1 = start, first, start * 1.05
    for _ in range(20):
        if (y1 := result(k1)) is None or (not 1 / _LEAP < abs(k1 / k0) < _LEAP and _is_worse(y1, y0, target)):
            k1 = math.copysign(math.sqrt(abs(k0 * k1)), k0)
            continue
        if abs(y1 - target) <= 1e-5 * abs(target):
            return k1
        if y1 == y0 or not 1e-13 < abs(k1) < 1e13:
            return None
        if min(y0 * target, y1 * target, k0 * k1) > 0:
            leap = math.log(target / y1) * math.log(k1 / k0) / math.log(y1 / y0)
            k0, y0, k1 = k1, y1, k1 * math.exp(max(-15, min(leap, 15)))
        else:
            k0, y0, k1 = k1, y1, k1 + (target - y1) * (k1 - k0) / (y1 - y0)
    return None


def find_factor(result: Callable[[float], float | None], target: float, plain: float | None) -> float | None:
    """The k for which ``result(k)`` is `target`. `plain` is ``result(1)``; None stands for no result."""
    starts = [1e-3, 1e3, 1e-6, -1.0] if plain is None else [1.0, -1.0]
    for start in starts:
        first = plain if start == 1 else result(start)
        try:
            if first is not None and (found := _secant(result, target, start, first)) is not None:
                return found
        except (ArithmeticError, ValueError):
            continue
    return None
