"""Section 6, part III: how stable flows differ, and the order among all of them."""
