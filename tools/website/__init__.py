"""The course as a static website: a book, and live lessons. See docs/hosting.md."""
