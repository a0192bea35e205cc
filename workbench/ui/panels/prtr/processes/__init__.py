"""The step “Processes”: the streams seen and edited process by process."""
