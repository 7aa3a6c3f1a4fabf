"""Lesson 10: Substitution."""
