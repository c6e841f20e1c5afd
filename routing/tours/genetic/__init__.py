"""What the genetic methods share: they differ only in their `Breeding`."""
