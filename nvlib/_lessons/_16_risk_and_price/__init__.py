"""Lesson 16: Risk and price."""
