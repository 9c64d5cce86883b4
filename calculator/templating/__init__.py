"""The Jinja2 environment, and what templates may call."""
