"""The step “Records”: the year's files, and what is decided about their items."""
