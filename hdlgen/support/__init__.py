"""What every layer needs: errors, options, files, progress and outside tools."""
