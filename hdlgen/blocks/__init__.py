"""Hardware around or beside a codec, with a folder for each kind."""
