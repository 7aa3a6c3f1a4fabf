"""Lesson 12: Your own data."""
