"""Stuart J. Allen's model of planting and harvest."""
