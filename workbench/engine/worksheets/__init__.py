"""How a method declares itself, and the record that it writes."""
