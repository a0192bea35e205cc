"""The main window round everything else."""
