"""What the statements' checks are made of. Nothing here knows a statement."""
