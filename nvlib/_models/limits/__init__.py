"""Several products that share limited money, space or anything else."""
