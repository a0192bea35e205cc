"""Controls, colours and small services that know nothing of a project."""
