"""From text to entries: its cells, its columns, its rows, and which way each amount goes."""
