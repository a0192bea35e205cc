"""A method's plots are `PLOTS` in the module here that is named after its engine package."""
