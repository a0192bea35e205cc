"""Projects, study files, autosaves and the personal library, on disk."""
