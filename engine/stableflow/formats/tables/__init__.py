"""Tables and texts that hold a network or a market.

A file becomes `sheets` of cells, `guessing` proposes a `Reading` of them within the user's
`Hints`, and the `readers` follow it. `opening` joins the three, and refuses a poor reading.
"""
