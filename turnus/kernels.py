"""Every group of kernels in Turnus, the most used first. A new engine adds its group here."""

from scheduling.engine.execution import kernel_groups

ALL_KERNELS = (
    *kernel_groups.ALL,
    "roads.warm_up:warm_up",
    "routing.vrp.solve:warm_up",
    "routing.tours.solve:warm_up",
    "duties.engine.solve:warm_up",
    "duties.engine.feedback.warm_up:warm_up",
)
