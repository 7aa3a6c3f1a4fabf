"""Ordering from a history: rules, backtests and sold-out days."""
