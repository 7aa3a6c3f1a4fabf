"""Lesson 09: Shelf life."""
