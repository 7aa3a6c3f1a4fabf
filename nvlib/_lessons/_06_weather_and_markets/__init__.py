"""Lesson 06: Weather and markets."""
