"""The lecturer's commands. Homework is a thin layer over nbgrader, from the teach extra."""
