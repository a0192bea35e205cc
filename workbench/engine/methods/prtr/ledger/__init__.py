"""Purchases and stock from the plant's own ledger and stock sheet."""
