"""The one small language of `eval`, `table`, `check`, `audit` and the claims."""
