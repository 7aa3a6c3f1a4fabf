"""Lesson 15: Bookings."""
