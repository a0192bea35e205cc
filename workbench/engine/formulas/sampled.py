"""The functions over a column, for columns of rows × samples. A blank is NaN."""

from typing import Any

import numpy as np


def total(column: Any) -> Any:
    return np.nansum(column, axis=0)


def count(column: Any) -> Any:
    return np.sum(~np.isnan(column), axis=0)


def mean(column: Any) -> Any:
    return total(column) / count(column)


def least(column: Any) -> Any:
    return np.fmin.reduce(column, axis=0)


def greatest(column: Any) -> Any:
    return np.fmax.reduce(column, axis=0)


def _paired(y: Any, x: Any) -> tuple[Any, Any]:
    blank = np.isnan(x) | np.isnan(y)
    return np.where(blank, np.nan, y), np.where(blank, np.nan, x)


def slope(y: Any, x: Any) -> Any:
    y, x = _paired(y, x)
    return total((x - mean(x)) * (y - mean(y))) / total((x - mean(x)) ** 2)


def intercept(y: Any, x: Any) -> Any:
    y, x = _paired(y, x)
    return mean(y) - slope(y, x) * mean(x)


def at_least_of(values: Any, keys: Any) -> Any:
    return np.take_along_axis(values, np.argmin(np.nan_to_num(keys, nan=np.inf), axis=0)[None], axis=0)[0]
