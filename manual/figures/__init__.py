"""The block diagrams and waveforms of the manual. `python -m manual.figures` draws them."""
