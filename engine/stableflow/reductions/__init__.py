"""Problems that map to a plain network and back. The algorithms know nothing of them."""
