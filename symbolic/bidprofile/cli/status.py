"""The exit statuses of the command-line contract."""

DONE, FAILED, BAD_INPUT, NOT_DECIDED = range(4)
INTERRUPTED, PIPE_CLOSED = 130, 141
"""As a shell reports a process that a signal ended: 128 and the signal's number."""
