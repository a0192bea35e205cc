"""The reference library and the personal one."""
