"""The project's home: one year at a glance."""
