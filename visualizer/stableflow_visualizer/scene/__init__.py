"""From a run to a scene: the positions, words and patches that the player shows."""
