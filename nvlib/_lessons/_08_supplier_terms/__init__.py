"""Lesson 08: Supplier terms."""
