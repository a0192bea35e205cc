"""What differs between studies, and which changes explain it."""
