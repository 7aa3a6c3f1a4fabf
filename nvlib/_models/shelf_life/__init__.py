"""Stock that keeps for up to three days."""
