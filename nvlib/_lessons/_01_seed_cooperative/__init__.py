"""Lesson 01: The seed cooperative."""
