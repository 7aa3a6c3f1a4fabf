"""The mathematics. Nothing here knows of screens or files."""
