"""Statements that were laid out for the eye: a PDF, or the pasted text of a page."""
