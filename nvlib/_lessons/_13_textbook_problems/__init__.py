"""Lesson 13: textbook problems, by hand too."""
