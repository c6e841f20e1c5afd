"""The Django project and the `turnus` command, above every other package, and `base`, below them all."""

from turnus.base import released as released  # old import paths work from here on
