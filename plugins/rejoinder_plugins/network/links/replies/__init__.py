"""What is done about each kind of sentence, and the words of the reply."""
