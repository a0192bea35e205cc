"""One package for each method, and their registry. No method imports another."""
