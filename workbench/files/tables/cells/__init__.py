"""What the cells below a header mean."""
