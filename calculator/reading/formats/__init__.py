"""Each kind of file as a table in text, which the page can keep and the visitor can correct."""
