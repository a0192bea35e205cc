"""The open project, its results, and the actions that change it."""
