"""Lesson 14: Contracts."""
