"""Safety data sheets, from their first reading to the contents that they give."""
