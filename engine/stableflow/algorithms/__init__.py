"""Sections 3 and 4 of the paper, and its Remark 3, over one preflow state."""
