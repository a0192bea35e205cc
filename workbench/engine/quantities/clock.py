"""A log's times: seconds since 1970, by its own clock."""

from datetime import datetime, timedelta

MINUTE, DAY = 60, 86400
_EPOCH = datetime(1970, 1, 1)


def seconds(moment: datetime) -> int:
    return int((moment - _EPOCH).total_seconds())


def time_text(second: float) -> str:
    return (_EPOCH + timedelta(seconds=int(second))).isoformat(" ", "minutes")
