"""What a header says: which column is which, and in what unit."""
