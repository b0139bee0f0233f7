"""From netlists and designs to the files and components that users take away."""
