"""One study, a step at a time."""
