"""What has been told, and what follows from it."""
