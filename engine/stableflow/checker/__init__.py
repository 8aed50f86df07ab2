"""Judges flows and runs from the definitions alone. It shares no logic with the algorithms."""
