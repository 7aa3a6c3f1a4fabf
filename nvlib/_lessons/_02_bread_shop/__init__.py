"""Lesson 02: The bread shop."""
