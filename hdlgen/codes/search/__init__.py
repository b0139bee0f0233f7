"""The searches behind the families: columns, adjacent errors, circulants and distance profiles."""
