"""The streams seen process by process. The table of streams stays the one stored form."""
