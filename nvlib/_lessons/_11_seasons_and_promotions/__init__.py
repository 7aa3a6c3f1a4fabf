"""Lesson 11: Seasons and promotions."""
