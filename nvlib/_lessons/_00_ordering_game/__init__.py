"""Lesson 00: The ordering game."""
