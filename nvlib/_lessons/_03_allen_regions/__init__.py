"""Lesson 03: Allen's regions."""
