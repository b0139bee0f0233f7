"""What the blocks share: options, the codec's instances, the scrubber, the error log and queues."""
