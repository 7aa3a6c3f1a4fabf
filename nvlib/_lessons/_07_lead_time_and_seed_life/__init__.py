"""Lesson 07: Lead time and seed life."""
