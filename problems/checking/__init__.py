"""Work a question before it is published, within limits of time and memory."""
