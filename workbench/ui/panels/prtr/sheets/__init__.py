"""The step at which safety data sheets are checked against their pages, and confirmed."""
