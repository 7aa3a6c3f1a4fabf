"""Lesson 04: Allen's optimum."""
