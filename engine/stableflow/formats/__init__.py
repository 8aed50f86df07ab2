"""Files in and out. Every reader ends in `build_network` or `market`."""
