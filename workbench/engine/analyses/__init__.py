"""The pages that every method has: how sure a result is, and what changed it."""
