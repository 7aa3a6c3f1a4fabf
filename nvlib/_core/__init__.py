"""Costs, demands and the two solvers: all that lessons 01 and 02 need."""
