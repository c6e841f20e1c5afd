"""The process in which `BoundWatch` has the energy bound computed. It prints each bound on a line."""

import pickle

from scheduling.engine.bounds.energy import rising_bounds
from turnus.base.parent_pipe import end_with_parent, open_parent_pipe


def main() -> None:
    request = pickle.load(open_parent_pipe())
    end_with_parent()
    for bound in rising_bounds(*request):
        print(bound, flush=True)


if __name__ == "__main__":
    main()
