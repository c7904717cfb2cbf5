"""The exit statuses of the command-line contract."""

DONE, FAILED, BAD_INPUT, NOT_DECIDED = range(4)
