"""The server's half of the app. It keeps nothing for a visitor: each request brings its network."""
