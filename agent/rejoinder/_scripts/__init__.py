"""The format of scripted dialogues."""
