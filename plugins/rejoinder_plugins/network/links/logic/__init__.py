"""What has been told, and what follows from it. Nothing here knows any English."""
