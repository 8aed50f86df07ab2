"""Proposing a reading.

Each of the `layouts` offers the tables that it sees in a sheet, `markets` completes those that
may be a market's, `rating` rates every reading, and `search` takes the best.
"""
