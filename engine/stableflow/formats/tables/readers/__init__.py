"""From a reading to a network or a market. Nothing here guesses."""
