"""Draws what the engine says happened: scenes, the browser player, the app and the export."""
