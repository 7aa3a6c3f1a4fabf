"""Lesson 05: Shared limits."""
