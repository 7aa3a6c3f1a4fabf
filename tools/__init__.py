"""For maintainers and for run.py. None of this is in the wheel."""
